import { type Contradictions, repeats, unless } from "../define/contradiction.js";
import { type Part, part } from "../define/part.js";
import {
  choice,
  length,
  list,
  needed,
  number,
  optional,
  price,
  type Sourced,
  sourced,
} from "../define/shapes.js";

export interface WrittenWish extends Sourced {
  rule: string;
  priceMinutes?: number;
  pricePerMinute?: number;
  giveMinutes?: number;
}

/** The check of any of these parts may be a wish. */
export function wishesOver(parts: Part[]): Part<"wishes", WrittenWish[]> {
  const checks = parts.flatMap(({ check }) => check ?? []);
  const rule = choice(
    "WishableRule",
    "A rule that can be a wish.",
    Object.fromEntries(checks.map(({ name, title, about }) => [name, { label: title, about }])),
  );
  const wish = sourced(
    "Wish",
    "Makes a rule a wish: a duty that misses it is legal, and costs more. For a rule that counts things, read things for minutes.",
    {
      rule: needed(rule, ["Rule", "Regra"], "The rule. The rule set must have it."),
      priceMinutes: optional(
        price,
        ["Price of a miss", "Preço de cada falha"],
        "The cost of each check that is missed.",
      ),
      pricePerMinute: optional(
        number("factor", 0, 1000),
        ["Price of each minute", "Preço de cada minuto"],
        "The cost of each minute by which it is missed.",
      ),
      giveMinutes: optional(
        length,
        ["May give by at most", "Pode ceder no máximo"],
        "A miss by more than this is a violation. Absent: none is.",
      ),
    },
  );
  return part({
    key: "wishes",
    section: "mix",
    rank: 43,
    label: ["Rules that are wishes", "Regras que são preferências"],
    about: "Rules that may be missed at a price. The price is cost, not pay.",
    shape: list(wish, checks.length),
    flatten(wishes, flat): void {
      for (const { rule: name, priceMinutes = 0, pricePerMinute = 0, giveMinutes = Infinity } of wishes)
        flat.wish(name, { price: priceMinutes, perMinute: pricePerMinute, give: giveMinutes });
    },
    contradictions(wishes, rules): Contradictions {
      const held = [rules, ...(rules.dutyTypes ?? []).map((type) => type.rules ?? {})].flatMap(Object.keys);
      return [
        ...repeats(
          wishes.map((each) => each.rule),
          (index) => `wishes.${index}.rule`,
        ),
        ...wishes.flatMap((each, index) => {
          const { key } = parts.find(({ check }) => check?.name === each.rule) as Part;
          return [
            ...unless(
              held.includes(key),
              `wishes.${index}.rule`,
              `is ${each.rule}, but the rule set has no ${key}`,
            ),
            ...unless(
              (each.priceMinutes ?? each.pricePerMinute) !== undefined,
              `wishes.${index}`,
              "has no price: give priceMinutes or pricePerMinute",
            ),
          ];
        }),
      ];
    },
  });
}
