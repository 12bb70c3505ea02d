import { useQuery } from "@apollo/client/react";
import { type ReactElement, useState } from "react";
import {
  type ChartDutyFragment,
  type EditInput,
  PieceTasksDocument,
  SuggestHomesDocument,
  type SuggestHomesQueryVariables,
} from "../generated/graphql.js";
import { capitalised, withSign } from "../locale/format.js";
import { useLocale } from "../locale/locale.js";
import { words } from "../locale/words.js";
import { useHasRole } from "../shell/viewer.js";
import { Button, SelectField } from "../ui/controls.js";
import { Badge, Card } from "../ui/layout.js";
import { Await } from "../ui/states.js";
import { type Editing, EditPreview } from "./edit-preview.js";
import { PieceFacts } from "./piece-list.js";
import { type Placement, timeAndPlace } from "./rows.js";
import { text } from "./text.js";
import { valuesOf } from "./view.js";

/** No duty's code is blank, so these cannot be taken for one. */
const NEW_DUTY = " ";
const SPLIT_HERE = "  ";
const MOST_TASKS = 500;

interface PieceCardProps extends Placement {
  editing: Editing;
  timetableId: string;
  duties: ChartDutyFragment[];
  /** The code of the duty it might move to; empty until one is chosen. */
  target: string;
  onTarget(target: string): void;
}

function Homes(props: { variables: SuggestHomesQueryVariables; onChoose(code: string): void }): ReactElement {
  const { t, format } = useLocale();
  const query = useQuery(SuggestHomesDocument, { variables: props.variables, fetchPolicy: "no-cache" });
  return (
    <div className="stack tight">
      <h3>{t(text.cheapestHomes)}</h3>
      <Await query={query}>
        {({ suggestHomes }) =>
          suggestHomes.length === 0 ? (
            <p className="muted small">{t(text.noHomes)}</p>
          ) : (
            suggestHomes.map(({ duty: home, paidMinutesChange }) => (
              <Button
                key={home?.code ?? NEW_DUTY}
                className="button apart"
                onClick={() => props.onChoose(home?.code ?? NEW_DUTY)}
              >
                <span>{home ? t(words.dutyNamed, { code: home.code }) : t(text.newDuty)}</span>
                <span className="muted">
                  {withSign(paidMinutesChange, format.duration(paidMinutesChange))}
                </span>
              </Button>
            ))
          )
        }
      </Await>
    </div>
  );
}

function PieceEdits(props: PieceCardProps): ReactElement {
  const { piece, duty, duties, editing, timetableId, target, onTarget } = props;
  const { t, format } = useLocale();
  const [[first, last], setRange] = useState([0, piece.taskCodes.length - 1]);
  const [exchange, setExchange] = useState<{ target: string; value: string }>();
  const found = useQuery(PieceTasksDocument, {
    variables: { timetableId, codes: piece.taskCodes.slice(0, MOST_TASKS) },
  }).data?.timetable?.tasks.nodes;
  const tasks = piece.taskCodes.flatMap((code) => found?.find((task) => task.code === code) ?? []);
  const taskCodes = piece.taskCodes.slice(first, last + 1);

  // A piece's value is its place in the other duty, and several are joined by commas.
  const theirs = (duty && duties.find(({ code }) => code === target)?.pieces) || [];
  const [start, end] = [tasks[first]?.start ?? piece.start, tasks[last]?.end ?? piece.end];
  const inTheWay = theirs.flatMap((other, index) => (other.start < end && start < other.end ? index : []));
  const exchanged = exchange?.target === target ? exchange.value : inTheWay.join();
  const withTaskCodes = theirs.flatMap((other, index) =>
    exchanged.split(",").includes(String(index)) ? other.taskCodes : [],
  );

  function editOf(): EditInput {
    if (duty && target === SPLIT_HERE)
      return { split: { dutyCode: duty.code, beforeTaskCode: taskCodes[0] } };
    if (withTaskCodes.length > 0) return { swap: { taskCodes, withTaskCodes } };
    return { move: { taskCodes, fromDutyCode: duty?.code, toDutyCode: target === NEW_DUTY ? null : target } };
  }

  return (
    <>
      {tasks.length > 1 && tasks.length === piece.taskCodes.length && (
        <div className="fields halves">
          <SelectField
            label={t(text.from)}
            value={String(first)}
            choices={tasks.map((task, index) => ({
              value: String(index),
              label: timeAndPlace(format.clock(task.start), task.from),
            }))}
            onChange={(value) => setRange([Number(value), Math.max(last, Number(value))])}
          />
          <SelectField
            label={t(text.until)}
            value={String(last)}
            choices={tasks.map((task, index) => ({
              value: String(index),
              label: timeAndPlace(format.clock(task.end), task.to),
            }))}
            onChange={(value) => setRange([Math.min(first, Number(value)), Number(value)])}
          />
        </div>
      )}
      <SelectField
        label={t(text.moveTo)}
        value={target === SPLIT_HERE ? "" : target}
        choices={[
          { value: "", label: t(words.choose) },
          { value: NEW_DUTY, label: t(text.newDuty) },
          ...valuesOf(duties, "code").flatMap((code) =>
            code === duty?.code ? [] : { value: code, label: code },
          ),
        ]}
        onChange={onTarget}
      />
      {theirs.length > 0 && (
        <SelectField
          label={t(text.inExchange)}
          value={exchanged}
          choices={[
            { value: "", label: t(text.nothing) },
            ...theirs.map(({ name }, index) => ({ value: String(index), label: capitalised(name) })),
            ...(inTheWay.length > 1
              ? [{ value: inTheWay.join(), label: t(text.allInTheWay, { count: inTheWay.length }) }]
              : []),
          ]}
          onChange={(value) => setExchange({ target, value })}
        />
      )}
      {target ? (
        <EditPreview
          key={JSON.stringify(editOf())}
          {...editing}
          edit={editOf()}
          onCancel={() => onTarget("")}
        />
      ) : (
        <>
          {duty && duty.pieces[0].taskCodes[0] !== taskCodes[0] && (
            <Button onClick={() => onTarget(SPLIT_HERE)}>
              {t(text.splitAt, { time: format.clock(start) })}
            </Button>
          )}
          <Homes
            variables={{ scheduleId: editing.scheduleId, taskCodes, fromDutyCode: duty?.code }}
            onChoose={(code) => {
              setExchange({ target: code, value: "" });
              onTarget(code);
            }}
          />
        </>
      )}
    </>
  );
}

export function PieceCard(props: PieceCardProps): ReactElement {
  const { piece, duty } = props;
  const { t } = useLocale();
  const planner = useHasRole("PLANNER");
  return (
    <Card
      title={capitalised(piece.name)}
      lead={<PieceFacts piece={piece} />}
      actions={!duty && <Badge tone="warn">{t(text.uncovered)}</Badge>}
    >
      {planner &&
        (duty?.pinned ? <p className="muted small">{t(text.unpinFirst)}</p> : <PieceEdits {...props} />)}
    </Card>
  );
}
