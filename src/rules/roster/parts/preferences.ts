import { group, number, optional, price } from "../../define/shapes.js";
import { rosterPart } from "../define.js";

const weight = number("factor", 0, 1000);

export const preferences = rosterPart({
  key: "preferences",
  rank: 50,
  label: ["Preferences (steer the solver; not pay)", "Preferências (guiam o cálculo; não são pagas)"],
  about: "What steers the solver besides pay.",
  shape: group("RosterPreferences", "What steers the solver but is not pay. Each is a cost in minutes.", {
    daysOffApartMinutes: optional(
      price,
      ["Price of a lone day off", "Preço de uma folga isolada"],
      "The cost of a day off between two days of work.",
    ),
    startChangeWeight: optional(
      weight,
      ["Weight on changes of sign-on", "Peso da variação do início"],
      "The cost of each minute by which sign-on moves from one day to the next.",
    ),
    fairPayWeight: optional(
      weight,
      ["Weight on even pay", "Peso do equilíbrio do pagamento"],
      "The cost of each minute by which the pay of a line's duties differs from the mean line's.",
    ),
    fairNightWeight: optional(
      weight,
      ["Weight on even night work", "Peso do equilíbrio do trabalho noturno"],
      "The cost of each minute by which a line's night work differs from the mean line's.",
    ),
    fairWeekendMinutes: optional(
      price,
      ["Price of uneven weekends", "Preço do desequilíbrio dos fins de semana"],
      "The cost of each day by which a line's weekend work differs from the mean line's.",
    ),
  }),
  flatten(rule, flat): void {
    flat.loneDayCost = rule.daysOffApartMinutes ?? 0;
    flat.startChangeWeight = rule.startChangeWeight ?? 0;
    flat.fairPayWeight = rule.fairPayWeight ?? 0;
    flat.fairNightWeight = rule.fairNightWeight ?? 0;
    flat.fairWeekendCost = rule.fairWeekendMinutes ?? 0;
  },
});
