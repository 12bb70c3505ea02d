import { useQuery } from "@apollo/client/react";
import { type ReactElement, useState } from "react";
import { useRead } from "../api/reading.js";
import { AssignDriversDocument, RosterMonthDocument, type RosterMonthQuery } from "../generated/graphql.js";
import { useLocale } from "../locale/locale.js";
import { HolidayRegionField } from "../manager/holiday-region-field.js";
import { text as reviewText } from "../reviewer/text.js";
import { setQuery, useRoute } from "../shell/router.js";
import { useHasRole } from "../shell/viewer.js";
import { Button, Checkbox, Field, Form, TextField } from "../ui/controls.js";
import { DownloadButton } from "../ui/downloads.js";
import { Card, Notice } from "../ui/layout.js";
import { Pager, usePaging } from "../ui/pager.js";
import { Await } from "../ui/states.js";
import { Errors } from "../ui/submission.js";
import { Table } from "../ui/table.js";
import { send, useAction } from "./actions.js";
import { type RosterProps, readLineDrivers } from "./parts.js";
import { text } from "./text.js";

type Unrolled = NonNullable<RosterMonthQuery["roster"]>["unrolled"];
type Driver = Unrolled["drivers"]["nodes"][number];

function nextMonth(): string {
  const now = new Date();
  return new Date(Date.UTC(now.getFullYear(), now.getMonth() + 1)).toISOString().slice(0, 7);
}

function MonthGrid({ unrolled: { dates, drivers } }: { unrolled: Unrolled }): ReactElement {
  const { t, format } = useLocale();
  const holidays = dates.nodes.filter(({ holiday }) => holiday != null);
  const faults = drivers.nodes.flatMap(({ driver, violations }) =>
    violations.map(({ message }) => `${driver}: ${message}`),
  );
  return (
    <>
      <div className="month-grid">
        <Table
          label={t(text.month)}
          rows={drivers.nodes}
          rowKey={({ line }) => line}
          columns={[
            { heading: t(text.driver), cell: ({ driver }) => driver },
            ...dates.nodes.map(({ date, holiday }, index) => ({
              heading: `${format.date(date, { weekday: "narrow" })} ${Number(date.slice(8))}${holiday == null ? "" : "*"}`,
              cell: ({ duties, violations }: Driver) => {
                const broken = violations.some(({ from, to }) => from <= date && date <= to);
                const classes = ["day-cell", duties[index] ? "worked" : "off", broken && "broken"];
                return <span className={classes.filter(Boolean).join(" ")}>{duties[index] ?? "·"}</span>;
              },
            })),
          ]}
        />
      </div>
      {holidays.length > 0 && (
        <p className="muted small">
          * {holidays.map(({ date, holiday }) => `${format.date(date)} ${holiday}`).join("; ")}
        </p>
      )}
      {faults.length > 0 && (
        <ul className="bullets">
          {[...new Set(faults)].map((fault) => (
            <li key={fault}>{fault}</li>
          ))}
        </ul>
      )}
    </>
  );
}

function StaffCodes({
  rosterId,
  lines,
}: {
  rosterId: string;
  lines: { code: string; driver?: string | null }[];
}): ReactElement {
  const { t } = useLocale();
  const action = useAction();
  const [typed, setTyped] = useState(
    lines
      .map(({ driver }) => driver ?? "")
      .join("\n")
      .trimEnd(),
  );
  const submit = (): void =>
    action.change((client) => {
      const codes = typed.trimEnd().split("\n");
      if (codes.length > lines.length) throw new Error(t(text.tooManyCodes));
      const drivers = lines.map(({ code }, index) => ({ line: code, driver: codes[index] }));
      return send(client, AssignDriversDocument, { input: { rosterId, drivers } });
    });
  return (
    <Form onSubmit={submit}>
      <Field label={t(text.staffCodes)} hint={t(text.staffCodesHint, { count: lines.length })}>
        {(control) => (
          <textarea {...control} rows={5} value={typed} onChange={(event) => setTyped(event.target.value)} />
        )}
      </Field>
      <Errors errors={action.errors} />
      <div>
        <Button type="submit" busy={action.busy}>
          {t(text.save)}
        </Button>
      </div>
    </Form>
  );
}

function DriversCard({ rosterId }: { rosterId: string }): ReactElement {
  return (
    <Card title={useLocale().t(text.drivers)}>
      <Await query={useRead(readLineDrivers, rosterId)}>
        {(lines) => <StaffCodes key={rosterId} rosterId={rosterId} lines={lines} />}
      </Await>
    </Card>
  );
}

export function DatesTab({ scenario, roster: { id } }: RosterProps): ReactElement {
  const { t, apiLanguage } = useLocale();
  const planner = useHasRole("PLANNER");
  const address = useRoute().query;
  const [onlyIllegal, setOnlyIllegal] = useState(false);
  const month = address.get("month") ?? nextMonth();
  // The same whatever the month and whenever it is asked, so that a rotation runs on from one month into the next.
  const firstWeek = address.get("start") ?? scenario.createdAt.slice(0, 10);
  const dates = { month, firstWeek, holidayRegion: address.get("region") };
  const paging = usePaging(25, String(onlyIllegal));
  const variables = {
    id,
    dates,
    language: apiLanguage,
    legal: onlyIllegal ? false : null,
    ...paging.variables,
  };
  const query = useQuery(RosterMonthDocument, { variables, fetchPolicy: "no-cache" });
  return (
    <>
      <Card title={t(text.dates)} lead={t(text.monthLead)}>
        <div className="fields">
          <TextField
            label={t(text.month)}
            type="month"
            value={month}
            onChange={(value) => setQuery({ month: value })}
          />
          {scenario.rotating && (
            <TextField
              label={t(text.firstWeek)}
              type="date"
              value={firstWeek}
              onChange={(start) => setQuery({ start })}
            />
          )}
          <HolidayRegionField value={dates.holidayRegion} onChange={(region) => setQuery({ region })} />
        </div>
        <Await query={query} keep>
          {({ roster }) => {
            if (!roster) return null;
            const { inBreach, uncoveredDuties, drivers } = roster.unrolled;
            return (
              <>
                <Notice tone={inBreach.totalCount + uncoveredDuties.totalCount > 0 ? "warn" : "good"}>
                  {inBreach.totalCount > 0
                    ? t(text.datesIllegal, { count: inBreach.totalCount })
                    : t(text.datesLegal)}{" "}
                  {uncoveredDuties.totalCount > 0 &&
                    t(text.datesUncovered, { count: uncoveredDuties.totalCount })}
                </Notice>
                <div className="row apart">
                  <Checkbox label={t(text.onlyIllegal)} checked={onlyIllegal} onChange={setOnlyIllegal} />
                  <div className="row">
                    <DownloadButton url={roster.xlsx} label={t(reviewText.workbook)} />
                    <DownloadButton url={roster.print} label={t(text.monthPage)} />
                    <DownloadButton url={roster.sheets} label={t(text.driverSheets)} />
                    <DownloadButton url={roster.tods} label="TODS" />
                  </div>
                </div>
                <MonthGrid unrolled={roster.unrolled} />
                <Pager paging={paging} page={drivers} />
              </>
            );
          }}
        </Await>
      </Card>
      {planner && <DriversCard rosterId={id} />}
    </>
  );
}
