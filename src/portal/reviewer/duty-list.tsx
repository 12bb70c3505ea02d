import { useQuery } from "@apollo/client/react";
import { type ReactElement, useState } from "react";
import { type DutyFilter, ReviewDutiesDocument, type RuleName } from "../generated/graphql.js";
import { NO_VALUE } from "../locale/format.js";
import { useLocale } from "../locale/locale.js";
import { words } from "../locale/words.js";
import { href, setQuery, useRoute } from "../shell/router.js";
import { LegalBadge } from "../ui/badges.js";
import { Button } from "../ui/controls.js";
import { Card } from "../ui/layout.js";
import { Pager, usePaging } from "../ui/pager.js";
import { SearchBox } from "../ui/search-box.js";
import { Await, Empty } from "../ui/states.js";
import { Table } from "../ui/table.js";
import { text } from "./text.js";

const ORDERS = {
  MARGIN: text.byMargin,
  LONGEST_STRETCH: text.byStretch,
  SPREAD: text.bySpread,
  OVERTIME: text.byOvertime,
  CODE: text.byCode,
};

interface DutyListProps {
  scheduleId: string;
  rules: { rule: RuleName; title: string }[];
  withinMinutes: number;
}

export function DutyList({ scheduleId, rules, withinMinutes }: DutyListProps): ReactElement {
  const { t, format } = useLocale();
  const { query: chosen } = useRoute();
  const named = (name: string | null): DutyListProps["rules"][number] | undefined =>
    rules.find(({ rule }) => rule === name);
  const [broken, near, missed] = ["broken", "near", "missed"].map((name) => named(chosen.get(name)));
  const [search, setSearch] = useState("");
  const sortBy =
    (Object.keys(ORDERS) as (keyof typeof ORDERS)[]).find((key) => key === chosen.get("sort")) ?? "MARGIN";
  const filter: DutyFilter = {
    search: search || undefined,
    ...(near
      ? { marginRule: near.rule, withinMinutesOfLimit: withinMinutes }
      : { brokenRule: broken?.rule, missedWish: missed?.rule }),
  };
  const descending = sortBy !== "MARGIN" && sortBy !== "CODE";
  const paging = usePaging(15, JSON.stringify([filter, sortBy]));
  const query = useQuery(ReviewDutiesDocument, {
    variables: { id: scheduleId, filter, sortBy, descending, ...paging.variables },
  });
  const shown = near ?? broken ?? missed;

  return (
    <Card
      title={t(words.duties)}
      lead={shown && t(near ? text.nearing : broken ? text.breaking : text.missing, { rule: shown.title })}
      actions={
        <>
          {shown && (
            <Button onClick={() => setQuery({ broken: null, near: null, missed: null })}>
              {t(text.showAll)}
            </Button>
          )}
          <SearchBox label={t(text.findDuty)} onSearch={setSearch} />
          <select
            className="control"
            aria-label={t(text.order)}
            value={sortBy}
            onChange={(event) => setQuery({ sort: event.target.value })}
          >
            {Object.entries(ORDERS).map(([key, label]) => (
              <option key={key} value={key}>
                {t(label)}
              </option>
            ))}
          </select>
        </>
      }
    >
      <Await query={query} keep>
        {({ schedule }) =>
          schedule?.duties.totalCount ? (
            <>
              <Table
                label={t(words.duties)}
                rows={schedule.duties.nodes}
                rowKey={({ id }) => id}
                columns={[
                  {
                    heading: t(words.duty),
                    cell: ({ id, code }) => (
                      <a className="unbroken" href={href(`/duties/${id}`)}>
                        {code}
                      </a>
                    ),
                  },
                  {
                    heading: t(text.verdict),
                    cell: ({ legal, brokenRules }) => (
                      <>
                        <LegalBadge legal={legal} />{" "}
                        <span className="muted small">
                          {brokenRules.map((rule) => named(rule)?.title).join(", ")}
                        </span>
                      </>
                    ),
                  },
                  {
                    heading: t(text.leastMargin),
                    numeric: true,
                    cell: ({ marginMinutes }) =>
                      typeof marginMinutes === "number" ? format.duration(marginMinutes) : NO_VALUE,
                  },
                  {
                    heading: t(words.spread),
                    numeric: true,
                    cell: (duty) => format.duration(duty.spreadMinutes),
                  },
                  {
                    heading: t(words.work),
                    numeric: true,
                    cell: (duty) => format.duration(duty.workMinutes),
                  },
                  {
                    heading: t(text.longestStretch),
                    numeric: true,
                    cell: (duty) => format.duration(duty.longestStretchMinutes),
                  },
                  {
                    heading: t(words.overtime),
                    numeric: true,
                    cell: (duty) => format.duration(duty.overtimeMinutes),
                  },
                ]}
              />
              <Pager paging={paging} page={schedule.duties} />
            </>
          ) : (
            <Empty title={t(words.noMatch)} />
          )
        }
      </Await>
    </Card>
  );
}
