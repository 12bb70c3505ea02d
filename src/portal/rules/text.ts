import type { Phrases } from "../locale/phrase.js";

export const text = {
  ended: ["These rules held until {date}.", "Estas regras valeram até {date}."],
  notYet: ["These rules hold only from {date}.", "Estas regras só valem a partir de {date}."],
} satisfies Phrases;
