import { type Contradictions, unless } from "../define/contradiction.js";
import { part } from "../define/part.js";
import { group, number, optional, price } from "../define/shapes.js";

const weight = number("factor", 0, 1000);

export const preferences = part({
  key: "preferences",
  section: "mix",
  rank: 40,
  label: ["Preferences (steer the solver; not pay)", "Preferências (guiam o cálculo; não são pagas)"],
  about: "What steers the solver besides pay.",
  shape: group(
    "Preferences",
    "What steers the solver but is not pay. Cost is their weighted sum, in minutes.",
    {
      payWeight: optional(
        weight,
        ["Weight on pay", "Peso do pagamento"],
        "The cost of a paid minute. Absent: 1.",
      ),
      spreadWeight: optional(
        weight,
        ["Weight on spread", "Peso da amplitude"],
        "The cost of a minute of spread.",
      ),
      travelWeight: optional(
        weight,
        ["Weight on travel", "Peso do deslocamento"],
        "The cost of a minute of travel.",
      ),
      dutyMinutes: optional(price, ["Price of a duty", "Preço de uma jornada"], "The cost of a duty."),
      vehicleChangeMinutes: optional(
        price,
        ["Price of a vehicle change", "Preço da troca de veículo"],
        "The cost of a vehicle change.",
      ),
      splitMinutes: optional(price, ["Price of a split", "Preço da dupla pegada"], "The cost of a split."),
    },
  ),
  flatten(rule, { tariff }): void {
    tariff.payRate = (rule.payWeight ?? 1) / 60;
    tariff.spreadRate = (rule.spreadWeight ?? 0) / 60;
    tariff.travelRate = (rule.travelWeight ?? 0) / 60;
    tariff.dutyCost = rule.dutyMinutes ?? 0;
    tariff.changeCost = rule.vehicleChangeMinutes ?? 0;
    tariff.splitCost = rule.splitMinutes ?? 0;
  },
  contradictions: ({ payWeight, dutyMinutes, spreadWeight }): Contradictions =>
    unless(
      payWeight !== 0 || dutyMinutes || spreadWeight,
      "preferences.payWeight",
      "is 0, so a duty would cost nothing: give dutyMinutes or spreadWeight too",
    ),
});
