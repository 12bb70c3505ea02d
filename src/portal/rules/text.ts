import type { Phrases } from "../locale/phrase.js";

export const text = {
  addField: ["Add a field", "Adicionar campo"],
  ended: ["These rules held until {date}.", "Estas regras valeram até {date}."],
  notYet: ["These rules hold only from {date}.", "Estas regras só valem a partir de {date}."],
} satisfies Phrases;
