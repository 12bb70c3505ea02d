import { useQuery } from "@apollo/client/react";
import type { ReactElement } from "react";
import { type ChartDutyFragment, SuggestHomesDocument, TaskPlacesDocument } from "../generated/graphql.js";
import { withSign } from "../locale/format.js";
import { useLocale } from "../locale/locale.js";
import { words } from "../locale/words.js";
import { useHasRole } from "../shell/viewer.js";
import { Button, SelectField } from "../ui/controls.js";
import { Badge, Card } from "../ui/layout.js";
import { Await } from "../ui/states.js";
import { MovePreview } from "./move-preview.js";
import { type Placement, timesOf } from "./rows.js";
import { text } from "./text.js";

/** No duty's code is blank, so this cannot be taken for one. */
const NEW_DUTY = " ";

interface TaskCardProps extends Placement {
  timetableId: string;
  scheduleId: string;
  currency: string | null | undefined;
  duties: ChartDutyFragment[];
  /** The code of the duty it might move to; empty until one is chosen. */
  target: string;
  onTarget(target: string): void;
  onSaved(): void;
}

function Homes({ scheduleId, task, duty, onTarget }: TaskCardProps): ReactElement {
  const { t, format } = useLocale();
  const query = useQuery(SuggestHomesDocument, {
    variables: { scheduleId, taskCode: task.code, fromDutyCode: duty?.code },
    fetchPolicy: "no-cache",
  });
  return (
    <div className="stack tight">
      <h3>{t(text.cheapestHomes)}</h3>
      <Await query={query}>
        {({ suggestHomes }) =>
          suggestHomes.length === 0 ? (
            <p className="muted">{t(text.noHomes)}</p>
          ) : (
            suggestHomes.map(({ duty: home, paidMinutesChange }) => (
              <Button
                key={home?.code ?? NEW_DUTY}
                className="button apart"
                onClick={() => onTarget(home?.code ?? NEW_DUTY)}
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

export function TaskCard(props: TaskCardProps): ReactElement {
  const { task, duty, duties, timetableId, target, onTarget } = props;
  const locale = useLocale();
  const { t, language } = locale;
  const planner = useHasRole("PLANNER");
  const places = useQuery(TaskPlacesDocument, {
    variables: { timetableId, code: task.code },
  }).data?.timetable?.tasks.nodes.at(0);
  const { compare } = new Intl.Collator(language, { numeric: true });
  const others = duties.flatMap(({ code }) => (code === duty?.code ? [] : code)).sort(compare);
  return (
    <Card
      title={t(text.taskNamed, { code: task.code })}
      lead={`${timesOf(task, locale)} · ${t(text.blockNamed, { code: task.block.code })}`}
      actions={!duty && <Badge tone="warn">{t(text.uncovered)}</Badge>}
    >
      {places?.from.name && (
        <p className="small">
          {places.from.name} → {places.to.name}
        </p>
      )}
      {planner && (
        <>
          <SelectField
            label={t(text.moveTo)}
            value={target}
            choices={[
              { value: "", label: t(words.choose) },
              { value: NEW_DUTY, label: t(text.newDuty) },
              ...others.map((code) => ({ value: code, label: code })),
            ]}
            onChange={onTarget}
          />
          {target ? (
            <MovePreview
              key={target}
              scheduleId={props.scheduleId}
              currency={props.currency}
              move={{
                taskCodes: [task.code],
                fromDutyCode: duty?.code,
                toDutyCode: target === NEW_DUTY ? null : target,
              }}
              onSaved={props.onSaved}
              onCancel={() => onTarget("")}
            />
          ) : (
            <Homes {...props} />
          )}
        </>
      )}
    </Card>
  );
}
