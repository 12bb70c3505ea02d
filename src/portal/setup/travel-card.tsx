import { type ReactElement, useState } from "react";
import { useLocale } from "../locale/locale.js";
import { words } from "../locale/words.js";
import { Button, SelectField } from "../ui/controls.js";
import { Badge, Card } from "../ui/layout.js";
import { SearchBox } from "../ui/search-box.js";
import { Table } from "../ui/table.js";
import type { Spot } from "./marks.js";
import { NumberField, useTypedNumber } from "./number-field.js";
import { OPTION_LABELS, type OptionProps } from "./options.js";
import { text } from "./text.js";
import type { Preview } from "./use-preview.js";

const MOST_ROWS = 60;

type Ends = { from: string; to: string };
type Row = Ends & { name: string; minutes?: number; estimated?: boolean; emptyTripCount?: number };

const keyOf = ({ from, to }: Ends): string => JSON.stringify([from, to].sort());

function Minutes(props: {
  label: string;
  value?: number;
  onChange(minutes: number | null): void;
}): ReactElement {
  const { onChange, ...typed } = useTypedNumber(props.value, props.onChange);
  return (
    <input
      className="control minutes"
      type="number"
      min={0}
      max={1440}
      step="any"
      aria-label={props.label}
      {...typed}
      onChange={(event) => onChange(event.target.value)}
    />
  );
}

function AddWay({
  places,
  onAdd,
}: {
  places: Spot[];
  onAdd(ends: Ends, minutes: number): void;
}): ReactElement {
  const { t } = useLocale();
  const [from, setFrom] = useState("");
  const [to, setTo] = useState("");
  const [minutes, setMinutes] = useState<number | null>(null);
  const choices = [
    { value: "", label: t(words.choose) },
    ...places
      .map(({ code, name }) => ({ value: code, label: name || code }))
      .sort((a, b) => a.label.localeCompare(b.label)),
  ];
  return (
    <details>
      <summary>{t(text.otherWay)}</summary>
      <div className="fields">
        <SelectField label={t(text.from)} value={from} choices={choices} onChange={setFrom} />
        <SelectField label={t(text.to)} value={to} choices={choices} onChange={setTo} />
        <div className="row bottom unbroken">
          <NumberField label={t(text.minutes)} min={0} max={1440} value={minutes} onChange={setMinutes} />
          <Button
            disabled={!from || !to || from === to || minutes === null}
            onClick={() => {
              onAdd({ from, to }, minutes as number);
              setTo("");
            }}
          >
            {t(words.add)}
          </Button>
        </div>
      </div>
    </details>
  );
}

export function TravelCard({
  preview,
  spots,
  options,
  onChange,
}: OptionProps & { preview: Preview | undefined; spots: Spot[] }): ReactElement {
  const { t, format } = useLocale();
  const [search, setSearch] = useState("");
  // A correction changes a way's rank, and its row must not move from under whoever is typing.
  const [order] = useState(() => new Map<string, number>());
  const overrides = options.travelOverrides ?? [];
  const names = new Map(spots.map(({ code, name }) => [code, name || code]));
  const nameOf = ({ from, to }: Ends): string => `${names.get(from) ?? from} ↔ ${names.get(to) ?? to}`;
  const given = new Map(overrides.map((way) => [keyOf(way), way.minutes]));

  const rows = new Map<string, Row>(
    overrides.map(({ from, to }) => [keyOf({ from, to }), { from, to, name: nameOf({ from, to }) }]),
  );
  for (const { seconds, estimated, emptyTripCount, ...way } of preview?.ways.nodes ?? []) {
    const ends = { from: way.from.code, to: way.to.code };
    if (names.has(ends.from) && names.has(ends.to))
      rows.set(keyOf(ends), {
        ...ends,
        name: nameOf(ends),
        minutes: seconds / 60,
        estimated,
        emptyTripCount,
      });
  }
  for (const [key, { minutes = 0, emptyTripCount }] of rows) {
    if (!given.has(key) || !order.has(key)) order.set(key, minutes + (emptyTripCount ? 1e6 : 0));
  }
  const found = [...rows.values()]
    .filter(({ name }) => name.toLowerCase().includes(search.toLowerCase()))
    .sort((a, b) => (order.get(keyOf(b)) ?? 0) - (order.get(keyOf(a)) ?? 0) || a.name.localeCompare(b.name));
  const shown = found.filter((row, index) => index < MOST_ROWS || given.has(keyOf(row)));

  function correct({ from, to }: Ends, minutes: number | null): void {
    const others = overrides.filter((way) => keyOf(way) !== keyOf({ from, to }));
    onChange({ travelOverrides: minutes === null ? others : [...others, { from, to, minutes }] });
  }

  const title = t(OPTION_LABELS.travelOverrides);
  const places = spots.filter(
    ({ code, tripEndCount }) =>
      tripEndCount !== undefined || options.depots?.some((depot) => depot.code === code),
  );
  return (
    <Card
      title={title}
      lead={t(text.travelLead)}
      actions={rows.size > 8 && <SearchBox label={t(words.search)} onSearch={setSearch} />}
    >
      <div className="stack travel" data-option="travelOverrides">
        {shown.length === 0 ? (
          <p className="muted">{t(search ? words.noMatch : text.noWays)}</p>
        ) : (
          <Table<Row>
            scroll
            label={title}
            rows={shown}
            rowKey={keyOf}
            columns={[
              { heading: t(text.way), cell: ({ name }) => name },
              {
                heading: t(text.emptyTrips),
                numeric: true,
                cell: ({ emptyTripCount }) => (emptyTripCount ? format.number(emptyTripCount) : ""),
              },
              {
                heading: t(text.takes),
                numeric: true,
                cell: ({ minutes, estimated }) => (
                  <>
                    {estimated && <Badge>{t(words.estimate)}</Badge>}{" "}
                    {minutes !== undefined && format.duration(minutes)}
                  </>
                ),
              },
              {
                heading: t(text.realMinutes),
                numeric: true,
                cell: (row) => (
                  <Minutes
                    label={`${t(text.realMinutes)}: ${row.name}`}
                    value={given.get(keyOf(row))}
                    onChange={(minutes) => correct(row, minutes)}
                  />
                ),
              },
            ]}
          />
        )}
        {found.length > shown.length && (
          <p className="field-hint">{t(text.moreRows, { count: found.length - shown.length })}</p>
        )}
        {places.length > 1 && <AddWay places={places} onAdd={correct} />}
      </div>
    </Card>
  );
}
