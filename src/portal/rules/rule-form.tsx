import { type ReactElement, useEffect, useRef } from "react";
import { useLocale } from "../locale/locale.js";
import { words } from "../locale/words.js";
import { Badge } from "../ui/layout.js";
import type { Submission } from "../ui/submission.js";
import { overridesOf, type RuleValues, type Section } from "./form-model.js";
import { List, Part } from "./rule-fields.js";
import { sections } from "./sections.js";

interface RuleFormProps {
  base: RuleValues;
  value: RuleValues;
  submission: Submission;
  onChange(value: RuleValues): void;
}

function RuleSection({
  section,
  base,
  value,
  submission,
  onChange,
}: RuleFormProps & { section: Section }): ReactElement {
  const { t } = useLocale();
  const details = useRef<HTMLDetailsElement>(null);
  const overrides = overridesOf(base, value);
  const names = section.parts.map((part) => part.name);
  const faulty = submission.errors.some((error) => error.field?.some((step) => names.includes(step)));
  useEffect(() => {
    if (faulty && details.current) details.current.open = true;
  }, [faulty]);

  return (
    // A browser cannot point at an invalid input that is folded away.
    <details
      ref={details}
      className="rule-section"
      onInvalid={(event) => {
        event.currentTarget.open = true;
      }}
    >
      <summary>
        {t(section.title)}{" "}
        <span className="muted small">
          {t(words.inForce, { count: names.filter((name) => value[name]).length })}
        </span>{" "}
        {names.some((name) => name in overrides) && <Badge tone="info">{t(words.adjusted)}</Badge>}
      </summary>
      {section.parts.map((spec) => {
        const shared = {
          className: "rule-part",
          path: [spec.name],
          errorAt: submission.errorAt,
          onChange: (next: unknown): void => onChange({ ...value, [spec.name]: next }),
        };
        return spec.kind === "part" ? (
          <Part key={spec.name} spec={spec} value={value[spec.name] as RuleValues} {...shared} />
        ) : (
          <List key={spec.name} spec={spec} value={value[spec.name] as RuleValues[]} {...shared} />
        );
      })}
    </details>
  );
}

/** Inputs keep their own text, so give the form a new `key` with each new `base`. */
export function RuleForm(props: RuleFormProps): ReactElement {
  return (
    <div>
      {sections.map((section) => (
        <RuleSection key={section.title[0]} section={section} {...props} />
      ))}
    </div>
  );
}
