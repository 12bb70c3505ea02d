import type { AuditedDuty } from "../../rules/audit-report.js";
import { checkMessage, durationText, type Language } from "../../rules/messages/index.js";
import { formatTime } from "../../timetable/time-of-day.js";
import { statusText } from "./approval.js";
import { type DescribedEvent, eventDescriber } from "./described-events.js";
import type { ExportedSchedule } from "./exported.js";
import { type Content, facts, grid, html, type Markup, signatureLines } from "./html.js";
import { words } from "./words.js";

/** The times on either side say all there is to say about a shorter wait. */
const SHORTEST_PRINTED_LAYOVER = 15 * 60;

/** One page for each driver. It shows no money, since cards are handed round. */
export function dutyCards(schedule: ExportedSchedule, language: Language): Content {
  const describe = eventDescriber(schedule.timetable, language);
  return schedule.audit.duties.map((duty) => card(schedule, duty, duty.timeline.map(describe), language));
}

function card(
  schedule: ExportedSchedule,
  duty: AuditedDuty,
  events: DescribedEvent[],
  language: Language,
): Markup {
  const say = words(language);
  const failed = duty.checks.filter((check) => !check.passed);
  const at = (time: number, place: string): string => [formatTime(time), place].filter(Boolean).join(" · ");
  return html`<section class="card">
<header><h1>${say.duty} ${duty.code}</h1>
<p>${[schedule.name, schedule.timetable.serviceDate, duty.type, duty.depot].filter(Boolean).join(" · ")}</p>
<p><strong>${say.scheduleStatus}: ${statusText(schedule.signOffs?.at(-1), language)}</strong></p></header>
${facts([
  [say.signOn, at(duty.signOn, events[0].fromName)],
  [say.signOff, at(duty.signOff, events[events.length - 1].toName)],
  [say.spread, durationText(duty.spreadMinutes)],
  [say.work, durationText(duty.workMinutes)],
  [say.driving, durationText(duty.drivingMinutes)],
  [say.paid, durationText(duty.paidMinutes)],
  [say.overtime, durationText(duty.overtimeMinutes)],
  [say.vehicleChanges, duty.vehicleChanges],
])}
${
  failed.length > 0 &&
  html`<div class="verdict failed">${say.dutyNotLegal}<ul>${failed.map((check) => html`<li>${checkMessage(check, language)}</li>`)}</ul></div>`
}
${grid([say.start, say.end, say.event, say.block, say.route, say.from, say.to], eventRows(events))}
${signatureLines([say.driver, say.signature, say.date])}
</section>
`;
}

/** Breaks and travel are shaded, and a block is in bold where the driver takes it over. */
function eventRows(events: DescribedEvent[]): Content[][] {
  const printed = events.filter(
    ({ kind, start, end }) => kind !== "LAYOVER" || end - start >= SHORTEST_PRINTED_LAYOVER,
  );
  let lastBlock: string | null = null;
  return printed.map(({ kind, start, end, title, block, route, fromName, toName }) => {
    const takesOver = block !== null && block !== lastBlock;
    lastBlock = block ?? lastBlock;
    return [
      formatTime(start),
      formatTime(end),
      kind === "DRIVE" || kind === "LAYOVER" ? title : html`<b>${title}</b>`,
      takesOver ? html`<strong>${block}</strong>` : block,
      route,
      fromName,
      kind === "DRIVE" || toName !== fromName ? toName : null,
    ];
  });
}
