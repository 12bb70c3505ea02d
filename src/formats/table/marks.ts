import { wordList } from "../text/words.js";

export const DITTO = "〃";

const NONE_WORDS = new Set(
  wordList(`n/a, none, null, nil, nan, no, blank, tbd, tba, open, vacant, unassigned, uncovered, nenhum, nenhuma, sem,
    s/n, n/d, vago, vaga, a definir, em aberto, ninguno, ninguna, sin, sin asignar, kein, keine, keiner, k.A., ohne,
    offen`),
);
const SAME =
  /^(?:["”“„″〃^↓]|''|´´|’’|,,|-\s?["”“„]\s?-|ditto|dito|dto\.?|do\.|[ií]dem|id\.|same|same as above|as above|(?:o )?mesmo|igual|s\. ?o\.|desgl\.?)$/i;

/** In English, Portuguese, Spanish and German. */
const FORMULA_ERROR =
  /^#[¡¿]?(N\/[AD]|NV|DIV\/0!|REF!|BEZUG!|VAL(UE|OR)!|WERT!|N[AO]ME\?|NOMBRE\?|N[UÚ]M!|ZAHL!|NUL[LO]!|SPILL!|CALC!)$/;

export function isFormulaError(cell: string): boolean {
  return FORMULA_ERROR.test(cell);
}

/** A dash, a dot or a question mark: what a person types to show that a cell was not forgotten. */
export function isDash(cell: string): boolean {
  return /^'?[-‐‑‒–—―−_.?/∅]+$/.test(cell);
}

export function meansNone(cell: string): boolean {
  return isDash(cell) || cell === "\\N" || NONE_WORDS.has(cell.toLowerCase().replace(/[ ./()<>[\]]/g, ""));
}

export function meansSame(cell: string): boolean {
  return SAME.test(cell);
}
