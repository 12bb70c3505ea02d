import type { ReactElement } from "react";
import type { ProposalQuery } from "../generated/graphql.js";
import { withSign } from "../locale/format.js";
import { useLocale } from "../locale/locale.js";
import { words } from "../locale/words.js";
import { href } from "../shell/router.js";
import { LegalBadge } from "../ui/badges.js";
import { Badge, Card, Figures, Notice } from "../ui/layout.js";
import { Pager, type Paging } from "../ui/pager.js";
import { Table } from "../ui/table.js";
import { text } from "./text.js";

export type Audited = NonNullable<ProposalQuery["schedule"]>;

export function ProposalOutcome({ audited, paging }: { audited: Audited; paging: Paging }): ReactElement {
  const { t, format } = useLocale();
  const { totals: now, currency } = audited;
  const { totals, compliance, duties } = audited.auditUnder;
  const unmet = [...compliance.dutyTypes, ...compliance.dutyGroups].flatMap(({ limits }) =>
    limits.filter(({ passed }) => !passed),
  );
  const morePaid = totals.paidMinutes - now.paidMinutes;
  const moreMoney = Number(totals.money) - Number(now.money);
  return (
    <Card title={t(text.wouldBreak)} lead={t(text.sameDuties)}>
      <Figures
        figures={[
          {
            label: t(text.illegalDuties),
            value: format.number(totals.illegalDutyCount),
            note: t(text.illegalNow, { total: totals.dutyCount, count: now.illegalDutyCount }),
          },
          {
            label: t(words.paidTime),
            value: format.hours(totals.paidMinutes),
            note: `${t(text.change)}: ${withSign(morePaid, format.hours(morePaid))}`,
          },
          Boolean(totals.money) && {
            label: t(words.pay),
            value: format.money(totals.money, currency),
            note: `${t(text.change)}: ${withSign(moreMoney, format.money(moreMoney, currency))}`,
          },
        ]}
      />
      {unmet.map(({ message }) => (
        <Notice key={message} tone="warn">
          {message}
        </Notice>
      ))}
      {duties.totalCount === 0 ? (
        <Notice tone="good">{t(text.noneWouldBreak)}</Notice>
      ) : (
        <>
          <div className="row">
            {compliance.rules.map(
              ({ rule, title, violationCount }) =>
                violationCount > 0 && (
                  <Badge key={rule} tone="bad">{`${title}: ${format.number(violationCount)}`}</Badge>
                ),
            )}
          </div>
          <Table
            label={t(text.illegalDuties)}
            rows={duties.nodes}
            rowKey={({ code }) => code}
            columns={[
              {
                heading: t(words.duty),
                cell: ({ code, duty }) => (
                  <a className="unbroken" href={href(`/duties/${duty?.id}`)}>
                    {code}
                  </a>
                ),
              },
              { heading: t(text.verdictNow), cell: ({ duty }) => duty && <LegalBadge legal={duty.legal} /> },
              {
                heading: t(text.underProposal),
                cell: ({ checks }) =>
                  [...new Set(checks.flatMap(({ passed, message }) => (passed ? [] : message)))].map(
                    (message) => <div key={message}>{message}</div>,
                  ),
              },
            ]}
          />
          <Pager paging={paging} page={duties} />
        </>
      )}
    </Card>
  );
}
