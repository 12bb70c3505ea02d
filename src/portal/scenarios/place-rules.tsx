// Depots, bases and break places matter only under rules that ask for them, and no statute does.
import type { ReactElement } from "react";
import type { MarkedPlacesQuery } from "../generated/graphql.js";
import { useLocale } from "../locale/locale.js";
import type { RuleValues } from "../rules/form-model.js";
import { Checkbox } from "../ui/controls.js";
import { text } from "./text.js";

type Marked = MarkedPlacesQuery["timetable"] | undefined;

const modeOf = (part: unknown): unknown => (part as RuleValues | undefined)?.mode;

/** The parts of a rule set that would put this timetable's marks to use, where the rules let a driver travel. */
export function placeRulesFor(marked: Marked, rules: RuleValues): RuleValues {
  if (!marked) return {};
  const [depots, bases, breakPlaces] = [marked.depots, marked.bases, marked.breakPlaces].map(
    ({ totalCount }) => totalCount > 0,
  );
  const travels = modeOf(rules.travel) === "TIMED" && modeOf(rules.returnToStart) !== "REQUIRED";
  return {
    ...(travels && (depots || bases) && { bases: rules.bases ?? { mode: bases ? "NEAREST" : "OWN_DEPOT" } }),
    ...(breakPlaces && { breakPlaces: rules.breakPlaces ?? { appliesTo: "ALL_BREAKS" } }),
  };
}

export function PlaceRules(props: {
  marked: Marked;
  value: RuleValues;
  onChange(value: RuleValues): void;
}): ReactElement | null {
  const { marked, value, onChange } = props;
  const { t } = useLocale();
  const offered = Object.entries(placeRulesFor(marked, value));
  if (offered.length === 0) return null;
  return (
    <div className="row loose">
      {offered.map(([name, part]) => (
        <Checkbox
          key={name}
          label={t(name === "bases" ? text.atBases : text.atBreakPlaces)}
          checked={value[name] !== undefined}
          onChange={(wanted) => onChange({ ...value, [name]: wanted ? part : undefined })}
        />
      ))}
    </div>
  );
}
