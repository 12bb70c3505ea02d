import { dutiesByCode } from "../../roster/resolve-lines.js";
import { durationText, type Language } from "../../rules/messages/index.js";
import { lineCheckMessage } from "../../rules/roster/messages.js";
import { formatTime } from "../../timetable/time-of-day.js";
import { statusText } from "../export/approval.js";
import { type Content, facts, grid, html, type Markup, signatureLines } from "../export/html.js";
import { weekdayOf } from "../table/day-types.js";
import { type DatedRoster, rosterWords, shortWeekday } from "./exported-roster.js";
import { datedFindings, monthsOf } from "./roster-tables.js";

const MONTH_STYLE = html`<style>
@page { size: landscape; margin: 10mm; }
body { max-width: none; }
.month { table-layout: fixed; font-size: 6.5pt; }
.month th, .month td { padding: 1.5pt 1pt; text-align: center; border: 0.5pt solid #bbb; overflow-wrap: anywhere; font-size: inherit; }
.month th:first-child { width: 20mm; text-align: left; }
.month .off { background: #e4e4e4; print-color-adjust: exact; }
.month .broken { font-weight: 700; outline: 1.5pt solid; outline-offset: -1.5pt; }
</style>`;

function heading(roster: DatedRoster, title: string, language: Language): Markup {
  const status = `${rosterWords(language).status}: ${statusText(roster.signOffs?.at(-1), language)}`;
  return html`<header><h1>${title}</h1><p>${roster.name} · ${roster.ruleSetName} · <strong>${status}</strong></p></header>`;
}

function failures(texts: string[], language: Language): Content {
  const items = texts.map((text) => html`<li>${text}</li>`);
  return (
    items.length > 0 &&
    html`<div class="verdict failed">${rosterWords(language).datesNotLegal}<ul>${items}</ul></div>`
  );
}

/** A page or more for each month: drivers down, dates across. */
export function monthPages(roster: DatedRoster, language: Language): Content {
  const say = rosterWords(language);
  const { dates, drivers } = roster.unrolled;
  const findings = datedFindings(roster, language);
  const months = monthsOf(roster).map(([month, positions]) => {
    const title = new Date(`${month}-01`).toLocaleDateString(language, {
      month: "long",
      year: "numeric",
      timeZone: "UTC",
    });
    const days = positions.map((position) => dates[position]);
    const headings = days.map(
      ({ date, holiday }) =>
        html`<th scope="col">${shortWeekday(weekdayOf(date), language)}<br>${Number(date.slice(8))}${holiday !== null && "*"}</th>`,
    );
    const rows = drivers.map(({ driver, duties, violations }) => {
      const broken = new Set(violations.map(({ firstDay }) => Math.max(0, firstDay)));
      const cells = positions.map(
        (at) =>
          html`<td class="${duties[at] === null && "off "}${broken.has(at) && "broken"}">${duties[at]}</td>`,
      );
      return html`<tr><th scope="row">${driver}</th>${cells}</tr>\n`;
    });
    const own = findings.filter(({ date }) => date.startsWith(month));
    return html`<section class="card">${heading(roster, title, language)}
<table class="month"><thead><tr><th scope="col">${say.driver}</th>${headings}</tr></thead><tbody>${rows}</tbody></table>
${days.map(({ date, holiday }) => holiday !== null && html`<p>* ${date}: ${holiday || say.holiday}</p>`)}
${failures(
  own.map(({ date, driver, text }) => `${driver ?? date}: ${text}`),
  language,
)}
</section>\n`;
  });
  return [MONTH_STYLE, months];
}

/** A page for each driver. It shows no money, since sheets are handed round. */
export function driverSheets(roster: DatedRoster, language: Language): Content {
  const say = rosterWords(language);
  const { dates, drivers } = roster.unrolled;
  const byCode = dutiesByCode(roster.week);
  return drivers.map(({ driver, line, duties: codes, violations }) => {
    const duties = dates.map(({ runsAs }, at) =>
      runsAs === null || codes[at] === null ? undefined : byCode[runsAs].get(codes[at]),
    );
    const rows = dates.map(({ date, holiday }, at): Content[] => {
      const duty = duties[at];
      const day = [
        `${shortWeekday(weekdayOf(date), language)} ${date}`,
        holiday !== null && ` · ${holiday || say.holiday}`,
      ];
      return duty
        ? [
            day,
            duty.code,
            duty.depot,
            formatTime(duty.signOn),
            formatTime(duty.signOff),
            durationText(duty.workMinutes),
          ]
        : [day, html`<b>${say.dayOff}</b>`, null, null, null, null];
    });
    return html`<section class="card">${heading(roster, `${say.driver} ${driver}`, language)}
${facts([
  [say.line, line],
  [say.duties, duties.filter(Boolean).length],
  [say.daysOff, duties.filter((duty) => !duty).length],
  [say.work, durationText(duties.reduce((sum, duty) => sum + (duty?.workMinutes ?? 0), 0))],
])}
${failures(
  violations.map((check) => lineCheckMessage(check, language)),
  language,
)}
${grid([say.date, say.duty, say.depot, say.signOn, say.signOff, say.work], rows, 3)}
${signatureLines([say.signature, say.date])}
</section>\n`;
  });
}
