import { contradictionsInCondition, when } from "../define/conditions.js";
import { type Contradictions, repeats } from "../define/contradiction.js";
import { part } from "../define/part.js";
import { contradictionsInQuotas, MEAN_FIELDS, QUOTA_FIELDS } from "../define/quota-fields.js";
import { list, name, needed, sourced } from "../define/shapes.js";
import { Quota } from "../fast/quota.js";

const dutyGroup = sourced(
  "DutyGroup",
  "Duties that are limited together across a schedule. Unlike types, groups may overlap.",
  {
    name: needed(name, ["Name", "Nome"], "What it is called, such as `long`."),
    ...QUOTA_FIELDS,
    ...MEAN_FIELDS,
    when: when("The duties in it. Absent: all."),
  },
);

export const dutyGroups = part({
  key: "dutyGroups",
  section: "mix",
  rank: 42,
  label: ["Groups of duties", "Grupos de jornadas"],
  about: "Limits on the count, share or means of any duties.",
  shape: list(dutyGroup, 16),
  flatten(groups, flat): void {
    for (const each of groups) {
      const members = flat.condition(each.when);
      flat.classes.push({
        name: each.name,
        source: each.source ?? null,
        isType: false,
        members,
        quotas: Quota.allIn(each),
      });
    }
  },
  contradictions: (groups, rules): Contradictions => [
    ...repeats(
      groups.map((each) => each.name),
      (index) => `dutyGroups.${index}.name`,
    ),
    ...groups.flatMap((each, index) => [
      ...contradictionsInQuotas(`dutyGroups.${index}`, each),
      ...contradictionsInCondition(`dutyGroups.${index}.when`, each.when, rules),
    ]),
  ],
});
