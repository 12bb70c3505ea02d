import { CONDITION_FIELDS, contradictionsInCondition } from "../define/conditions.js";
import { type Contradictions, repeats, unless } from "../define/contradiction.js";
import { fieldsOf, type Part, part } from "../define/part.js";
import { contradictionsInQuotas, QUOTA_FIELDS } from "../define/quota-fields.js";
import {
  group,
  list,
  name,
  needed,
  optional,
  type Shape,
  type Sourced,
  sourced,
  type Values,
} from "../define/shapes.js";
import { Quota } from "../fast/quota.js";

export type DutyType<Own> = { name: string; rules?: Own } & Values<
  typeof CONDITION_FIELDS & typeof QUOTA_FIELDS
> &
  Sourced;

/** A type may have its own version of each of these parts. */
export function dutyTypesOver<Own extends object>(parts: Part[]): Part<"dutyTypes", DutyType<Own>[]> {
  const ownRules = group(
    "DutyTypeRules",
    "Limits and pay for one type of duty. Each takes the place of the rule set's own.",
    fieldsOf(parts),
  );
  const dutyType = sourced(
    "DutyType",
    "A kind of duty. A duty has the first type whose conditions it meets, or none.",
    {
      name: needed(name, ["Name", "Nome"], "What it is called, such as `split`."),
      ...CONDITION_FIELDS,
      ...QUOTA_FIELDS,
      rules: optional(
        ownRules as Shape<Own>,
        ["Its own limits and pay", "Limites e remuneração próprios"],
        "Limits and pay that hold for this type only.",
      ),
    },
  );
  return part({
    key: "dutyTypes",
    section: "mix",
    rank: 41,
    label: ["Duty types", "Tipos de jornada"],
    about: "Kinds of duty, with their own rules and with limits on their count or share.",
    shape: list(dutyType as Shape<DutyType<Own>>, 16),
    flatten(types, flat): void {
      flat.types = types.map((type) => flat.condition(type));
      for (const type of types) {
        const members = flat.condition({ types: [type.name] });
        flat.classes.push({
          name: type.name,
          source: type.source ?? null,
          isType: true,
          members,
          quotas: Quota.allIn(type),
        });
      }
    },
    *contradictions(types, rules): Contradictions {
      yield* repeats(
        types.map((type) => type.name),
        (index) => `dutyTypes.${index}.name`,
      );
      let shares = 0;
      for (const [index, type] of types.entries()) {
        const path = `dutyTypes.${index}`;
        yield* contradictionsInCondition(path, type, rules);
        yield* contradictionsInQuotas(path, type);
        shares += type.minShare ?? 0;
        yield* unless(
          !type.minShare || shares <= 1 + 1e-9,
          `${path}.minShare`,
          "brings the least shares to more than 1 in all",
        );
        for (const [key, own] of Object.entries(type.rules ?? {})) {
          const found =
            parts.find((each) => each.key === key)?.contradictions?.(own, { ...rules, ...type.rules }) ?? [];
          for (const each of found) yield { ...each, path: `${path}.rules.${each.path}` };
        }
      }
    },
  });
}
