import { plainWord, wordList } from "../text/words.js";

export const DITTO = "〃";

const NONE_WORDS = new Set(
  wordList(`n/a, none, null, nil, nan, no, blank, tbd, tba, open, vacant, unassigned, uncovered, nenhum, nenhuma, sem,
    s/n, n/d, vago, vaga, a definir, em aberto, ninguno, ninguna, sin, sin asignar, kein, keine, keiner, k.A., ohne,
    offen, em branco, en blanco, no duty, no run, no driver, no block, sem motorista,
    s/ motorista, sem jornada, sem escala, sin conductor, kein Dienst, unbesetzt`),
);
const YES = [
  ...wordList("yes, y, true, t, 1, x, sim, s, verdadeiro, sí, verdadero, ja, j, wahr"),
  "✓",
  "✔",
  "☑",
];
const NO = [...wordList("no, n, false, f, 0, não, falso, nein, falsch"), "✗", "✘", "☐"];
/** As a pivot table writes an empty cell. Without the brackets, these are words for a deadhead. */
const BRACKETED_EMPTY = /^\((?:empty|vazio|vacío|leer)\)$/i;
const SAME =
  /^(?:["”“„″〃^↓]|''|´´|’’|,,|-\s?(?:["”“„]|do|ii)\s?-|ditto|dito|dto\.?|do\.|[ií]dem|id\.|same|same as above|as above|(?:o )?mesmo|igual|s\. ?o\.|desgl\.?)$/i;

/** In English, Portuguese, Spanish and German. */
const FORMULA_ERROR =
  /^#[¡¿]?(N\/[AD]|NV|DIV\/0!|REF!|BEZUG!|VAL(UE|OR)!|WERT!|N[AO]ME\?|NOMBRE\?|N[UÚ]M!|ZAHL!|NUL[LO]!|SPILL!|CALC!)$/;

export function isFormulaError(cell: string): boolean {
  return FORMULA_ERROR.test(cell);
}

/** A dash, a dot, a star or a question mark: what a person types to show that a cell was not forgotten. */
export function isDash(cell: string): boolean {
  return /^'?[-‐‑‒–—―−_.?/∅*#×•·]+$/.test(cell);
}

export function meansNone(cell: string): boolean {
  return (
    isDash(cell) ||
    BRACKETED_EMPTY.test(cell) ||
    cell === "\\N" ||
    NONE_WORDS.has(
      cell
        .normalize("NFD")
        .toLowerCase()
        .replace(/[\p{M} ./()<>[\]]/gu, ""),
    )
  );
}

export function meansSame(cell: string): boolean {
  return SAME.test(cell);
}

/** An empty cell is no. Undefined if the cell says neither. */
export function yesOrNo(cell: string): boolean | undefined {
  const word = plainWord(cell.replace(/^([01])[.,]0+$/, "$1")) || cell;
  if (YES.includes(word)) return true;
  return cell === "" || NO.includes(word) || meansNone(cell) ? false : undefined;
}
