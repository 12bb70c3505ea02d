import type { Phrase, Phrases } from "../locale/phrase.js";
import type { BandKind } from "./model.js";

export const bandNames: Record<BandKind, Phrase> = {
  drive: ["Driving", "Direção"],
  work: ["Other work", "Outro trabalho"],
  travel: ["Travel", "Deslocamento"],
  "paid-break": ["Paid break", "Pausa paga"],
  "unpaid-break": ["Unpaid break", "Pausa não paga"],
  split: ["Split", "Entre pegadas"],
};

export const text = {
  overtime: ["Overtime", "Hora extra"],
  vehicleChange: ["Vehicle change", "Troca de veículo"],
  routes: ["routes", "linhas"],
  timeOfDay: ["Time of day", "Hora do dia"],
  keys: [
    "Arrow keys move between rows and pieces; Enter chooses one.",
    "As setas percorrem linhas e trechos; Enter seleciona.",
  ],
} satisfies Phrases;
