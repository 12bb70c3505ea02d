import type { ApolloClient } from "@apollo/client";
import { useApolloClient, useMutation } from "@apollo/client/react";
import { type ReactElement, useMemo, useState } from "react";
import { readAllPages, useRead } from "../api/reading.js";
import { Gantt } from "../gantt/gantt.js";
import { BandLegend } from "../gantt/track.js";
import {
  ChartDutiesDocument,
  type ChartDutyFragment,
  type ChartPieceFragment,
  type Language,
  ScenarioDocument,
  type ScenarioFragment,
  UncoveredTasksDocument,
  UndoEditDocument,
} from "../generated/graphql.js";
import { useLocale } from "../locale/locale.js";
import { words } from "../locale/words.js";
import { NoSchedule, type TabProps } from "../scenarios/scenario-page.js";
import { setQuery, useRoute } from "../shell/router.js";
import { useHasRole } from "../shell/viewer.js";
import { Button, Segmented } from "../ui/controls.js";
import { Facts } from "../ui/facts.js";
import { Card, Notice } from "../ui/layout.js";
import { Await, Empty, Loading } from "../ui/states.js";
import { accepted, Errors, useSubmission } from "../ui/submission.js";
import { DutyCard } from "./duty-card.js";
import type { Editing } from "./edit-preview.js";
import { PieceCard } from "./piece-card.js";
import { ResolveCard } from "./resolve-card.js";
import { ResolveNotice } from "./resolve-notice.js";
import { blockRows, cellId, dutyRows } from "./rows.js";
import { text } from "./text.js";
import { dutiesInView, holdsText, passesFilters, type View } from "./view.js";
import { ViewControls } from "./view-controls.js";

type Schedule = NonNullable<ScenarioFragment["schedule"]>;

const MOST_ZOOM = 8;
const WHOLE_DAY: View = { search: "", verdict: "", depot: "", type: "", sort: "" };

interface Work {
  id: string;
  duties: ChartDutyFragment[];
  uncovered: ChartPieceFragment[];
  /** It was made from an earlier schedule of its scenario. */
  undoable: boolean;
}

/** `key` is a schedule's id, a space and a language. */
async function readWork(client: ApolloClient, key: string): Promise<Work> {
  const [id, language] = key.split(" ") as [string, Language];
  let undoable = false;
  const [duties, tasks] = await Promise.all([
    readAllPages(client, ChartDutiesDocument, { id, language }, ({ schedule }) => {
      undoable = Boolean(schedule?.parent && schedule.parent.scenario.id === schedule.scenario.id);
      return schedule?.duties;
    }),
    readAllPages(
      client,
      UncoveredTasksDocument,
      { id, language },
      (data) => data.schedule?.compliance.uncoveredTasks,
    ),
  ]);
  const uncovered = tasks.map(({ code, __typename, ...task }) => ({
    ...task,
    taskCodes: [code],
    routes: [],
    changesVehicle: false,
    relieves: null,
    relievedBy: null,
  }));
  return { id, duties, uncovered, undoable };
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
  const [view, setView] = useState(WHOLE_DAY);
  const [toSolve, setToSolve] = useState<string[]>([]);
  const [runId, setRunId] = useState("");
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
  const chosen = duties.filter(({ id, pinned }) => toSolve.includes(id) && !pinned);
  const shown = useMemo(() => dutiesInView(duties, view), [duties, view]);
  const rows = useMemo(() => {
    if (!byBlock)
      return dutyRows(shown, locale).map((row) => ({ ...row, marked: toSolve.includes(row.duties[0].id) }));
    const filtered = Boolean(view.verdict || view.depot || view.type);
    return blockRows(duties, work.uncovered, locale).filter(
      (row) =>
        [row.label, ...row.duties.map(({ code }) => code)].some((name) => holdsText(name, view)) &&
        (!filtered || row.duties.some((each) => passesFilters(each, view))),
    );
  }, [byBlock, duties, shown, work, locale, view, toSolve]);

  const duty = duties.find(({ code }) => code === query.get("duty")) ?? null;
  const piece = (duty?.pieces ?? work.uncovered).find(({ taskCodes }) =>
    taskCodes.includes(query.get("task") ?? ""),
  );
  const current = work.id === schedule.id;
  function choose(dutyCode: string | undefined, taskCode: string | undefined, targetCode = ""): void {
    setQuery({ duty: dutyCode, task: taskCode });
    setTarget(targetCode);
  }
  function mark(ids: string[], wanted: boolean): void {
    setToSolve([...toSolve.filter((id) => !ids.includes(id)), ...(wanted ? ids : [])]);
  }
  const editing: Editing = {
    scheduleId: schedule.id,
    currency: schedule.currency,
    onSaved(dutyCode) {
      choose(dutyCode, undefined);
      setRunId("");
      client.refetchQueries({ include: [ScenarioDocument] }).catch(() => {});
    },
  };

  return (
    <div className="with-aside">
      <div className="card schedule-chart">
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
          <ViewControls duties={duties} view={view} sortable={!byBlock} onChange={setView} />
          <div className="row unbroken">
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
          </div>
          {planner && !byBlock && shown.length > 0 && shown.length < duties.length && (
            <Button
              onClick={() =>
                mark(
                  shown.map(({ id }) => id),
                  true,
                )
              }
            >
              {t(text.chooseShown, { count: shown.length })}
            </Button>
          )}
          {planner && work.undoable && (
            <Button
              icon="undo"
              busy={submission.busy}
              onClick={() =>
                submission.run(async () => {
                  accepted((await undoEdit()).data?.undoEdit);
                  setRunId("");
                })
              }
            >
              {t(text.undo)}
            </Button>
          )}
        </div>
        <Errors errors={submission.errors} />
        {runId && <ResolveNotice runId={runId} scenarioId={scenario.id} />}
        {!byBlock && work.uncovered.length > 0 && (
          <Notice tone="warn">{t(text.uncoveredInBlocks, { count: work.uncovered.length })}</Notice>
        )}
        {byBlock ? <p className="legend">{t(text.blockLegend)}</p> : <BandLegend captions />}
        {rows.length === 0 ? (
          <Empty title={t(words.noMatch)} />
        ) : (
          <Gantt
            label={t(byBlock ? words.blocks : words.duties)}
            rowHeading={`${t(byBlock ? words.blocks : words.duties)} (${locale.format.number(rows.length)})`}
            rows={rows}
            zoom={zoom}
            chosenRowId={(byBlock ? piece?.block.code : duty?.code) ?? null}
            chosenCellId={piece ? cellId({ piece, duty }) : null}
            onChoose={(row, cell, adding) => {
              const one = cell ? cell.duty : row.duties.at(0);
              if (adding && planner && one && !one.pinned) mark([one.id], !toSolve.includes(one.id));
              else choose(one?.code, cell?.piece.taskCodes[0]);
            }}
            onDrop={
              planner && !byBlock
                ? (cell, row) => choose(cell.duty?.code, cell.piece.taskCodes[0], row.id)
                : undefined
            }
          />
        )}
      </div>
      <div className="stack inspector">
        {!current && <Loading />}
        {current && chosen.length > 0 && (
          <ResolveCard
            {...{ scenario, duties, chosen }}
            onStarted={(id) => {
              setRunId(id);
              setToSolve([]);
            }}
            onCancel={() => setToSolve([])}
          />
        )}
        {current && piece && (
          <PieceCard
            key={`${work.id} ${cellId({ piece, duty })}`}
            {...{ piece, duty, duties, editing, target }}
            timetableId={scenario.timetable.id}
            onTarget={setTarget}
          />
        )}
        {current && duty && (
          <DutyCard
            key={duty.id}
            {...{ duty, duties, editing }}
            chosen={chosen.includes(duty)}
            onChosen={(wanted) => mark([duty.id], wanted)}
            onPiece={(taskCode) => choose(duty.code, taskCode)}
            onPinned={(pinned) =>
              setPins({ work, byDuty: { ...(pins?.work === work && pins.byDuty), [duty.id]: pinned } })
            }
          />
        )}
        {current && !duty && !piece && <Summary schedule={schedule} />}
      </div>
    </div>
  );
}

function ScheduleEditor({ scenario, schedule }: TabProps & { schedule: Schedule }): ReactElement {
  const work = useRead(readWork, `${schedule.id} ${useLocale().apiLanguage}`);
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
