import type { ReactElement } from "react";
import { useLocale } from "../locale/locale.js";
import { Button, Checkbox, type Choice, SelectField, TextField } from "../ui/controls.js";
import { OPTION_LABELS, type OptionProps } from "./options.js";
import type { Feed } from "./read-setup.js";
import { modeNames, text } from "./text.js";

const WITH_WEEKDAY = { weekday: "short", day: "numeric", month: "short", year: "numeric" } as const;

interface DateProps {
  feed: Feed | null;
  date: string;
  error?: string;
  onChange(date: string): void;
}

/** One choice for each kind of day that the feed has, the usual weekday first. */
function DayChoice({ feed, date, onChange }: DateProps & { feed: Feed }): ReactElement {
  const { t, format } = useLocale();
  const patterns = feed.servicePatterns.nodes.map(({ firstDate, tripCount, dates }) => {
    const usual = dates.nodes.find((each) => each === feed.usualWeekday);
    const value = dates.nodes.includes(date) ? date : (usual ?? firstDate);
    const values = { date: format.date(value, WITH_WEEKDAY), trips: tripCount, days: dates.totalCount };
    return {
      value,
      label: t(usual ? text.usualDay : text.otherDay, values),
      rank: usual ? Infinity : dates.totalCount,
    };
  });
  const choices: Choice[] = patterns.sort((a, b) => b.rank - a.rank);
  if (!choices.some(({ value }) => value === date))
    choices.push({ value: date, label: date && format.date(date, WITH_WEEKDAY) });
  return (
    <SelectField
      label={t(OPTION_LABELS.serviceDate)}
      wide
      value={date}
      choices={choices}
      onChange={onChange}
    />
  );
}

export function DateFields(props: DateProps): ReactElement {
  const { feed, date, error, onChange } = props;
  const { t, format } = useLocale();
  const hint =
    feed?.firstDate && feed.lastDate
      ? t(text.feedDates, { first: format.date(feed.firstDate), last: format.date(feed.lastDate) })
      : undefined;
  return (
    <>
      {feed && <DayChoice {...props} feed={feed} />}
      <div data-option="serviceDate">
        <TextField label={t(text.date)} type="date" {...{ hint, error, onChange }} value={date} />
      </div>
    </>
  );
}

interface SubsetProps {
  name: "routes" | "routeTypes" | "agencies";
  choices: Choice[];
  /** Null is all of them. */
  chosen: string[] | null;
  onChange(chosen: string[] | null): void;
}

function Subset({ name, choices, chosen, onChange }: SubsetProps): ReactElement {
  const { t } = useLocale();
  const all = choices.map(({ value }) => value);
  const ticked = new Set(chosen ?? all);
  function toggle(value: string, wanted: boolean): void {
    const next = all.filter((each) => (each === value ? wanted : ticked.has(each)));
    onChange(next.length === all.length ? null : next);
  }
  const label = t(OPTION_LABELS[name]);
  return (
    <details open={name === "routeTypes" && all.length > 1}>
      <summary>{t(text.subset, { label, count: ticked.size, total: all.length })}</summary>
      <fieldset className="stack tight bare" aria-label={label} data-option={name}>
        {all.length > 5 && (
          <div className="row">
            <Button onClick={() => onChange(null)}>{t(text.all)}</Button>
            <Button onClick={() => onChange([])}>{t(text.none)}</Button>
          </div>
        )}
        <div className="subset">
          {choices.map(({ value, label: choice }) => (
            <Checkbox
              key={value}
              label={choice}
              checked={ticked.has(value)}
              onChange={(wanted) => toggle(value, wanted)}
            />
          ))}
        </div>
      </fieldset>
    </details>
  );
}

export function RouteFields({ feed, options, onChange }: OptionProps & { feed: Feed }): ReactElement {
  const { t, language } = useLocale();
  const { compare } = new Intl.Collator(language, { numeric: true });
  const modes = new Map(
    feed.routes.flatMap(({ type, vehicleKind }) =>
      type == null ? [] : [[type, vehicleKind ?? ""] as const],
    ),
  );
  const agencies = feed.agencies.nodes;
  // The API also takes short names and agencies' names, so an earlier version may hold those.
  const routes =
    options.routes &&
    feed.routes.filter(({ code, shortName }) =>
      options.routes?.some((name) => name === code || name === shortName),
    );
  const chosenAgencies =
    options.agencies &&
    agencies.filter(({ code, name }) => options.agencies?.some((each) => each === code || each === name));
  return (
    <>
      <Subset
        name="routeTypes"
        choices={[...modes].map(([type, kind]) => ({
          value: String(type),
          label: `${modeNames[kind] ? t(modeNames[kind]) : kind}${type > 12 ? ` (${type})` : ""}`,
        }))}
        chosen={options.routeTypes?.map(String) ?? null}
        onChange={(types) => onChange({ routeTypes: types?.map(Number) ?? null })}
      />
      {agencies.length > 1 && (
        <Subset
          name="agencies"
          choices={agencies.map(({ code, name }) => ({ value: code, label: name || code }))}
          chosen={chosenAgencies?.map(({ code }) => code) ?? null}
          onChange={(codes) => onChange({ agencies: codes })}
        />
      )}
      <Subset
        name="routes"
        choices={feed.routes
          .map(({ code, shortName, longName }) => ({
            value: code,
            label: `${shortName} ${longName}`.trim() || code,
          }))
          .sort((a, b) => compare(a.label, b.label))}
        chosen={routes?.map(({ code }) => code) ?? null}
        onChange={(codes) => onChange({ routes: codes })}
      />
    </>
  );
}
