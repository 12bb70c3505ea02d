import type { ReactElement } from "react";
import { WEEKDAYS, type Weekday } from "../../weekdays.js";
import type { GridLineFragment } from "../generated/graphql.js";
import { useLocale } from "../locale/locale.js";
import { words } from "../locale/words.js";
import { Icon } from "../ui/icon.js";
import { Badge } from "../ui/layout.js";
import { Table } from "../ui/table.js";
import { weekdayName } from "./parts.js";
import { text } from "./text.js";

export interface Cell {
  line: string;
  weekday: Weekday;
}

interface GridProps {
  label: string;
  lines: GridLineFragment[];
  pinned?: string[];
  chosen?: Cell[];
  /** Without these the grid is only a picture. */
  onCell?(cell: Cell): void;
  onLine?(code: string): void;
}

const MINUTES_IN_A_DAY = 1440;

/** Short enough for a cell, and rounded down. Minutes matter between two days of work, not across a day off. */
function restText(minutes: number): string {
  const whole = Math.floor(Math.abs(minutes));
  const past =
    whole % 60 > 0 && whole < MINUTES_IN_A_DAY ? `\u00a0${String(whole % 60).padStart(2, "0")}` : "";
  return `${minutes < 0 ? "−" : ""}${Math.floor(whole / 60)}\u00a0h${past}`;
}

function DayCell({
  line,
  index,
  chosen,
  onCell,
}: Pick<GridProps, "chosen" | "onCell"> & { line: GridLineFragment; index: number }): ReactElement {
  const { t, format } = useLocale();
  const { weekday, duty, restMinutes, brokenRules } = line.days[index];
  const broken = brokenRules.length > 0;
  const className = ["day-cell", duty ? "worked" : "off", broken && "broken"].filter(Boolean).join(" ");
  const content = (
    <>
      <strong>
        {duty?.code ?? t(text.off)}
        {broken && (
          <span role="img" aria-label={t(text.breaksRule)}>
            <Icon name="warning" />
          </span>
        )}
      </strong>
      {duty && <span>{`${format.clock(duty.signOn)}–${format.clock(duty.signOff)}`}</span>}
      {restMinutes != null && <span className="rest">{t(text.rest, { time: restText(restMinutes) })}</span>}
    </>
  );
  if (!onCell) return <div className={className}>{content}</div>;
  return (
    <button
      type="button"
      className={className}
      aria-pressed={chosen?.some((cell) => cell.line === line.code && cell.weekday === weekday)}
      onClick={() => onCell({ line: line.code, weekday })}
    >
      {content}
    </button>
  );
}

export function LineGrid({ label, lines, pinned, onLine, ...cells }: GridProps): ReactElement {
  const { t, format } = useLocale();
  return (
    <div className="line-grid">
      <Table
        label={label}
        rows={lines}
        rowKey={({ code }) => code}
        columns={[
          {
            heading: t(text.line),
            cell: ({ code, driver, legal, type }) => (
              <>
                {onLine ? (
                  <button
                    type="button"
                    className="line-code"
                    aria-label={t(text.lineNamed, { code })}
                    onClick={() => onLine(code)}
                  >
                    {code}
                  </button>
                ) : (
                  code
                )}{" "}
                {pinned?.includes(code) && <Badge icon="pin">{t(text.pinned)}</Badge>}
                {!legal && <Badge tone="bad">{t(words.illegal)}</Badge>}
                <div className="muted small">{[driver, type].filter(Boolean).join(" · ")}</div>
              </>
            ),
          },
          ...WEEKDAYS.map((weekday, index) => ({
            heading: weekdayName(format, weekday, "short"),
            cell: (line: GridLineFragment) => <DayCell line={line} index={index} {...cells} />,
          })),
          { heading: t(words.work), numeric: true, cell: ({ workMinutes }) => format.hours(workMinutes) },
          { heading: t(words.paidTime), numeric: true, cell: ({ paidMinutes }) => format.hours(paidMinutes) },
        ]}
      />
    </div>
  );
}
