import type { Distribution, ScheduleAudit } from "../../rules/audit-report.js";
import { talliesOf } from "../../rules/compliance.js";
import { durationText, type Language, payKindTitle, ruleTitle } from "../../rules/messages/index.js";
import { hasMargin } from "../../rules/verdict.js";
import { decisionText, statusText } from "./approval.js";
import { timestamp } from "./clock.js";
import type { ExportedSchedule } from "./exported.js";
import { type Finding, findingsOf } from "./findings.js";
import { type Content, facts, grid, html, signatureLines } from "./html.js";
import { words } from "./words.js";

const NEAR_MINUTES = 10;

/** What a reviewer signs. It lists every violation, however many pages that takes. */
export function compliancePage(schedule: ExportedSchedule, language: Language): Content {
  const say = words(language);
  const { audit } = schedule;
  const { totals, report } = audit;
  const decisions = (schedule.signOffs ?? []).map((signOff) => [
    decisionText(signOff, language),
    signOff.authorName,
    timestamp(signOff.createdAt),
    signOff.note,
  ]);
  const caps = (schedule.unmetCaps ?? []).map((cap) => html`<li>${cap[language]}</li>`);
  const types = talliesOf(report).map(({ name, count, share }) => [
    name,
    count,
    share.toLocaleString(language, { style: "percent", maximumFractionDigits: 1 }),
  ]);
  return html`<header><h1>${say.complianceReport}</h1><p>${schedule.name}</p></header>
<p class="verdict ${report.legal && report.complete ? "passed" : "failed"}">
${report.legal ? say.allLegal : say.notLegal} ${report.complete ? say.allCovered : say.notCovered}</p>
<p>${say.scheduleStatus}: ${statusText(schedule.signOffs?.at(-1), language)}</p>
${facts([
  [say.duties, totals.dutyCount],
  [say.illegalDuties, totals.illegalDutyCount],
  [say.violations, totals.violationCount],
  [say.uncoveredTasks, totals.uncoveredTaskCount],
  [say.ruleSet, schedule.ruleSetName],
  [say.serviceDate, schedule.timetable.serviceDate],
  [say.created, timestamp(schedule.createdAt)],
  [say.scheduleId, schedule.id],
])}
${section(say.unmetLimits, caps.length > 0 && html`<ul>${caps}</ul>`)}
${section(say.rules, ruleGrid(audit, language))}
${section(say.notChecked, report.notChecked.length > 0 && html`<ul>${report.notChecked.map((text) => html`<li>${text}</li>`)}</ul>`)}
${section(say.violations, findingGrid(findingsOf(schedule, language), language))}
${section(report.dutyGroups?.length ? say.typesAndGroups : say.dutyTypes, grid([say.type, say.duties, say.share], types, 1))}
${section(say.payLines, payGrid(schedule, language))}
${section(say.evenness, evennessGrid(audit, language))}
${section(say.decisions, grid([say.decision, say.name, say.date, say.note], decisions))}
<section class="signatures"><h2>${say.signatures}</h2>
<p>${[schedule.name, schedule.id].filter(Boolean).join(" · ")}</p>
${signatureLines([say.forOperator, say.signature, say.date])}
${signatureLines([say.forDrivers, say.signature, say.date])}
</section>`;
}

function section(heading: string, body: Content): Content {
  return body && html`<h2>${heading}</h2>${body}`;
}

function ruleGrid({ duties, report }: ScheduleAudit, language: Language): Content {
  const say = words(language);
  const rows = report.rules.map(({ rule, source, checkedCount, brokenBy }) => {
    // A duty with no margin under this rule gives Infinity.
    const margins = duties.map(({ checks }) =>
      Math.min(
        ...checks.filter((check) => check.rule === rule && hasMargin(check)).map((check) => check.margin),
      ),
    );
    const least = margins.reduce((a, b) => Math.min(a, b), Infinity);
    const near = margins.filter((margin) => margin >= 0 && margin <= NEAR_MINUTES).length;
    const breaches = brokenBy.length > 0 ? html`<b>${brokenBy.length}</b>` : 0;
    const nearness = least === Infinity ? [null, null] : [near, durationText(least)];
    return [ruleTitle(rule, language), source, checkedCount, breaches, ...nearness];
  });
  return grid(
    [say.rule, say.source, say.checkedDuties, say.brokenBy, say.nearLimit, say.leastMargin],
    rows,
    2,
  );
}

function findingGrid(findings: Finding[], language: Language): Content {
  const say = words(language);
  const rows = findings.map(({ duties, rule, explanation, work }) => [
    duties.join(", "),
    rule,
    explanation,
    work.join("; "),
  ]);
  return grid([say.duty, say.rule, say.explanation, say.work], rows);
}

function payGrid({ audit, rate }: ExportedSchedule, language: Language): Content {
  const say = words(language);
  const row = (
    title: Content,
    { paidMinutes, money }: { paidMinutes: number; money: string | null },
  ): Content[] => {
    if (money === null) return [title, durationText(paidMinutes)];
    const minimumFractionDigits = money.split(".")[1]?.length ?? 0;
    return [
      title,
      durationText(paidMinutes),
      Number(money).toLocaleString(language, { minimumFractionDigits }),
    ];
  };
  const moneyHeading = rate?.currency ? `${say.money} (${rate.currency})` : say.money;
  return grid(
    [say.payLine, say.paid, ...(audit.totals.money === null ? [] : [moneyHeading])],
    [
      ...audit.report.pay.map((line) => row(payKindTitle(line.kind, language), line)),
      row(html`<b>${say.total}</b>`, audit.totals),
    ],
    1,
  );
}

function evennessGrid({ report }: ScheduleAudit, language: Language): Content {
  const say = words(language);
  const row = (title: string, of: Distribution, written: (value: number) => string): Content[] => [
    title,
    of.dutyCount,
    ...[of.total, of.median, of.p90, of.max].map(written),
  ];
  return grid(
    [say.summary, say.dutiesWithAny, say.total, say.median, say.p90, say.most],
    [
      row(say.overtime, report.overtime, durationText),
      row(say.night, report.night, durationText),
      row(say.splits, report.splits, String),
    ],
    1,
  );
}
