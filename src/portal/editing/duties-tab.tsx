import type { ApolloClient } from "@apollo/client";
import { useApolloClient, useMutation } from "@apollo/client/react";
import { type ReactElement, useMemo, useState } from "react";
import { readAllPages, useRead } from "../api/reading.js";
import { Gantt } from "../gantt/gantt.js";
import { BandLegend } from "../gantt/track.js";
import {
  ChartDutiesDocument,
  type ChartDutyFragment,
  type ChartTaskFragment,
  ScenarioDocument,
  type ScenarioFragment,
  UncoveredTasksDocument,
  UndoEditDocument,
} from "../generated/graphql.js";
import { useLocale } from "../locale/locale.js";
import type { Phrase } from "../locale/phrase.js";
import { words } from "../locale/words.js";
import { NoSchedule, type TabProps } from "../scenarios/scenario-page.js";
import { setQuery, useRoute } from "../shell/router.js";
import { useHasRole } from "../shell/viewer.js";
import { Button, Segmented } from "../ui/controls.js";
import { Facts } from "../ui/facts.js";
import { Card } from "../ui/layout.js";
import { SearchBox } from "../ui/search-box.js";
import { Await, Empty, Loading } from "../ui/states.js";
import { accepted, Errors, useSubmission } from "../ui/submission.js";
import { DutyCard } from "./duty-card.js";
import { blockRows, cellId, dutyRows } from "./rows.js";
import { TaskCard } from "./task-card.js";
import { text } from "./text.js";

type Schedule = NonNullable<ScenarioFragment["schedule"]>;

const MOST_ZOOM = 8;
const FILTERS: Record<string, [Phrase, (duty: ChartDutyFragment) => boolean]> = {
  illegal: [text.showIllegal, (duty) => !duty.legal],
  overtime: [text.showOvertime, (duty) => duty.overtimeMinutes > 0],
  pinned: [text.showPinned, (duty) => duty.pinned],
};

interface Work {
  id: string;
  duties: ChartDutyFragment[];
  uncovered: ChartTaskFragment[];
}

async function readWork(client: ApolloClient, id: string): Promise<Work> {
  const [duties, uncovered] = await Promise.all([
    readAllPages(client, ChartDutiesDocument, { id }, (data) => data.schedule?.duties),
    readAllPages(client, UncoveredTasksDocument, { id }, (data) => data.schedule?.compliance.uncoveredTasks),
  ]);
  return { id, duties, uncovered };
}

function Summary({ schedule }: { schedule: Schedule }): ReactElement {
  const { t, format } = useLocale();
  const { totals, currency } = schedule;
  return (
    <Card title={t(text.wholeSchedule)}>
      <Facts
        facts={[
          [t(words.duties), format.number(totals.dutyCount)],
          [t(words.paidTime), format.hours(totals.paidMinutes)],
          [t(words.overtime), format.hours(totals.overtimeMinutes)],
          [t(words.idleTime), format.hours(totals.idleMinutes)],
          [t(words.vehicleChanges), format.number(totals.vehicleChanges)],
          Boolean(totals.money) && [t(words.pay), format.money(totals.money, currency)],
        ]}
      />
      <p className="muted small">{t(useHasRole("PLANNER") ? text.chooseToMove : text.chooseOne)}</p>
    </Card>
  );
}

function Editor({ scenario, schedule, work }: TabProps & { schedule: Schedule; work: Work }): ReactElement {
  const locale = useLocale();
  const { t } = locale;
  const client = useApolloClient();
  const planner = useHasRole("PLANNER");
  const { query } = useRoute();
  const submission = useSubmission();
  const [undoEdit] = useMutation(UndoEditDocument, {
    variables: { scheduleId: schedule.id },
    refetchQueries: [ScenarioDocument],
    awaitRefetchQueries: true,
  });
  const [search, setSearch] = useState("");
  const [filter, setFilter] = useState("");
  const [zoom, setZoom] = useState(1);
  const [target, setTarget] = useState("");
  // A schedule never changes, but its pins do. Those set here spare reading it all again.
  const [pins, setPins] = useState<{ work: Work; byDuty: Record<string, boolean> }>();

  const byBlock = query.get("rows") === "blocks";
  const duties = useMemo(
    () =>
      pins?.work === work
        ? work.duties.map((duty) => ({ ...duty, pinned: pins.byDuty[duty.id] ?? duty.pinned }))
        : work.duties,
    [work, pins],
  );
  const allRows = useMemo(
    () => (byBlock ? blockRows(duties, work.uncovered, locale) : dutyRows(duties, locale)),
    [byBlock, duties, work, locale],
  );
  const rows = useMemo(() => {
    const found = (code: string): boolean => code.toLowerCase().includes(search.toLowerCase());
    return allRows.filter(
      (row) =>
        (found(row.label) || row.duties.some(({ code }) => found(code))) &&
        (!filter || row.duties.some(FILTERS[filter][1])),
    );
  }, [allRows, search, filter]);

  const duty = duties.find(({ code }) => code === query.get("duty")) ?? null;
  const task = (duty?.tasks ?? work.uncovered).find(({ code }) => code === query.get("task"));
  const current = work.id === schedule.id;
  function choose(dutyCode: string | undefined, taskCode: string | undefined, targetCode = ""): void {
    setQuery({ duty: dutyCode, task: taskCode });
    setTarget(targetCode);
  }

  return (
    <div className="with-aside">
      <div className="card">
        <div className="row">
          <Segmented
            label={t(text.rowsAre)}
            value={byBlock ? "blocks" : ""}
            choices={[
              { value: "", label: t(words.duties) },
              { value: "blocks", label: t(words.blocks) },
            ]}
            onChange={(value) => setQuery({ rows: value })}
          />
          <SearchBox label={t(text.find)} onSearch={setSearch} />
          <select
            className="control"
            aria-label={t(text.show)}
            value={filter}
            onChange={(event) => setFilter(event.target.value)}
          >
            <option value="">{t(text.showAll)}</option>
            {Object.entries(FILTERS).map(([value, [label]]) => (
              <option key={value} value={value}>
                {t(label)}
              </option>
            ))}
          </select>
          <Button
            icon="minus"
            aria-label={t(text.zoomOut)}
            title={t(text.zoomOut)}
            onClick={() => setZoom(Math.max(1, zoom / 2))}
          />
          <Button
            icon="plus"
            aria-label={t(text.zoomIn)}
            title={t(text.zoomIn)}
            onClick={() => setZoom(Math.min(MOST_ZOOM, zoom * 2))}
          />
          {planner && schedule.origin === "EDITED" && (
            <Button
              icon="undo"
              busy={submission.busy}
              onClick={() => submission.run(async () => accepted((await undoEdit()).data?.undoEdit))}
            >
              {t(text.undo)}
            </Button>
          )}
        </div>
        <Errors errors={submission.errors} />
        {byBlock ? <p className="legend">{t(text.blockLegend)}</p> : <BandLegend />}
        {rows.length === 0 ? (
          <Empty title={t(words.noMatch)} />
        ) : (
          <Gantt
            label={t(byBlock ? words.blocks : words.duties)}
            rowHeading={`${t(byBlock ? words.blocks : words.duties)} (${locale.format.number(rows.length)})`}
            rows={rows}
            zoom={zoom}
            chosenRowId={(byBlock ? task?.block.code : duty?.code) ?? null}
            chosenCellId={task ? cellId(task.code, duty?.code) : null}
            onChoose={(row, cell) => choose(cell ? cell.duty?.code : row.duties.at(0)?.code, cell?.task.code)}
            onDrop={
              planner && !byBlock ? (cell, row) => choose(cell.duty?.code, cell.task.code, row.id) : undefined
            }
          />
        )}
      </div>
      <div className="stack inspector">
        {!current && <Loading />}
        {current && task && (
          <TaskCard
            {...{ task, duty, duties, target }}
            timetableId={scenario.timetable.id}
            scheduleId={schedule.id}
            currency={schedule.currency}
            onTarget={setTarget}
            onSaved={() => {
              choose(target.trim() || duty?.code, undefined);
              client.refetchQueries({ include: [ScenarioDocument] }).catch(() => {});
            }}
          />
        )}
        {current && duty && (
          <DutyCard
            key={duty.id}
            duty={duty}
            currency={schedule.currency}
            onPinned={(pinned) =>
              setPins({ work, byDuty: { ...(pins?.work === work && pins.byDuty), [duty.id]: pinned } })
            }
          />
        )}
        {current && !duty && !task && <Summary schedule={schedule} />}
      </div>
    </div>
  );
}

function ScheduleEditor({ scenario, schedule }: TabProps & { schedule: Schedule }): ReactElement {
  const work = useRead(readWork, schedule.id);
  return (
    <Await query={work} keep>
      {(data) => <Editor scenario={scenario} schedule={schedule} work={data} />}
    </Await>
  );
}

export function DutiesTab({ scenario }: TabProps): ReactElement {
  return scenario.schedule ? (
    <ScheduleEditor scenario={scenario} schedule={scenario.schedule} />
  ) : (
    <NoSchedule scenario={scenario} />
  );
}
