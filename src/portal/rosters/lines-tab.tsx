import { useApolloClient, useQuery } from "@apollo/client/react";
import { type ReactElement, useState } from "react";
import { RestoreRosterDocument, type RosterEditInput, RosterLinesDocument } from "../generated/graphql.js";
import { useLocale } from "../locale/locale.js";
import { words } from "../locale/words.js";
import { setQuery, useRoute } from "../shell/router.js";
import { useHasRole } from "../shell/viewer.js";
import { Button, Checkbox, SelectField } from "../ui/controls.js";
import { Card } from "../ui/layout.js";
import { Pager, usePaging } from "../ui/pager.js";
import { SearchBox } from "../ui/search-box.js";
import { Await, Empty } from "../ui/states.js";
import { Errors } from "../ui/submission.js";
import { send, useAction } from "./actions.js";
import { EditPreview } from "./edit-preview.js";
import { LineCard } from "./line-card.js";
import { type Cell, LineGrid } from "./line-grid.js";
import { type RosterProps, readLineDrivers, weekdayName } from "./parts.js";
import { text } from "./text.js";

const LINES_IN_A_PAGE = 25;

interface ChosenProps {
  cell: Cell;
  /** The codes of that day's uncovered duties. */
  uncovered: string[];
  onEdit(edit: RosterEditInput): void;
  onCancel(): void;
}

function ChosenCell({ cell, uncovered, onEdit, onCancel }: ChosenProps): ReactElement {
  const { t, format } = useLocale();
  const planner = useHasRole("PLANNER");
  return (
    <div className="row bottom apart">
      <p role="status">{t(text.chosen, { line: cell.line, day: weekdayName(format, cell.weekday) })}</p>
      <div className="row bottom">
        {uncovered.length > 0 && (
          <SelectField
            label={t(text.giveDuty)}
            value=""
            choices={[
              { value: "", label: t(words.choose) },
              ...uncovered.map((value) => ({ value, label: value })),
            ]}
            onChange={(duty) => onEdit({ assign: { ...cell, duty } })}
          />
        )}
        {planner && <Button onClick={() => onEdit({ assign: cell })}>{t(text.giveDayOff)}</Button>}
        <Button onClick={onCancel}>{t(words.cancel)}</Button>
      </div>
    </div>
  );
}

export function LinesTab({ scenario, roster }: RosterProps): ReactElement {
  const { t } = useLocale();
  const planner = useHasRole("PLANNER");
  const client = useApolloClient();
  const action = useAction();
  const address = useRoute().query;
  const [opened, onlyIllegal] = [address.get("line"), address.has("illegal")];
  const [search, setSearch] = useState("");
  const [chosen, setChosen] = useState<Cell[]>([]);
  const [edit, setEdit] = useState<RosterEditInput | null>(null);
  const paging = usePaging(LINES_IN_A_PAGE, `${search} ${onlyIllegal}`);
  const variables = {
    id: roster.id,
    ...paging.variables,
    search: search || null,
    legal: onlyIllegal ? false : null,
  };
  const query = useQuery(RosterLinesDocument, { variables, fetchPolicy: "no-cache" });

  const clear = (): void => {
    setChosen([]);
    setEdit(null);
  };
  const choose = (cell: Cell): void => {
    const [first] = chosen;
    const sameDay = first?.weekday === cell.weekday;
    const swap = sameDay && first.line !== cell.line;
    setChosen(swap ? [first, cell] : sameDay ? [] : [cell]);
    setEdit(swap ? { swap: { line: first.line, otherLine: cell.line, weekdays: [cell.weekday] } } : null);
  };
  const undo = (rosterId: string): void =>
    action.change(() =>
      send(client, RestoreRosterDocument, { input: { rosterId, expectedRosterId: roster.id } }),
    );
  const addLine = (): void =>
    action.run(async () => {
      const taken = new Set((await readLineDrivers(client, roster.id)).map(({ code }) => code));
      let number = taken.size + 1;
      while (taken.has(String(number))) number++;
      setEdit({ addLine: String(number) });
    });
  const parentId = roster.origin === "EDITED" && roster.parent?.id;
  const uncovered = (query.data?.roster?.report.uncoveredDuties.nodes ?? [])
    .filter(({ weekday }) => weekday === chosen[0]?.weekday)
    .map(({ duty }) => duty);

  return (
    <>
      {opened && <LineCard key={opened} {...{ scenario, roster }} code={opened} onEdit={setEdit} />}
      <Card
        title={t(text.lines)}
        lead={t(text.gridLead)}
        actions={
          <>
            <Checkbox
              label={t(text.onlyIllegal)}
              checked={onlyIllegal}
              onChange={(on) => setQuery({ illegal: on ? "1" : null })}
            />
            <SearchBox label={t(text.findLine)} onSearch={setSearch} />
            {planner && (
              <Button icon="plus" onClick={addLine}>
                {t(text.addLine)}
              </Button>
            )}
            {planner && parentId && (
              <Button icon="undo" busy={action.busy} onClick={() => undo(parentId)}>
                {t(text.undo)}
              </Button>
            )}
          </>
        }
      >
        <Errors errors={action.errors} />
        <Await query={query} keep>
          {({ roster: read }) =>
            read?.lines.nodes.length ? (
              <>
                <LineGrid
                  label={t(text.lines)}
                  lines={read.lines.nodes}
                  pinned={scenario.pinnedLines}
                  chosen={chosen}
                  onCell={choose}
                  onLine={(line) => setQuery({ line })}
                />
                <Pager paging={paging} page={read.lines} />
              </>
            ) : (
              <Empty title={t(words.noMatch)} />
            )
          }
        </Await>
      </Card>
      {(edit || chosen.length > 0) && (
        <div className="card edit-tray no-print">
          {edit ? (
            <EditPreview rosterId={roster.id} edit={edit} onDone={clear} />
          ) : (
            <ChosenCell cell={chosen[0]} uncovered={uncovered} onEdit={setEdit} onCancel={clear} />
          )}
        </div>
      )}
    </>
  );
}
