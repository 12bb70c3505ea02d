import type { AuditedDuty } from "../../rules/audit-report.js";
import { checkMessage, durationText, type Language } from "../../rules/messages/index.js";
import { BlockWork } from "../../timetable/block-work.js";
import { formatTime } from "../../timetable/time-of-day.js";
import { statusText } from "./approval.js";
import { type DescribedEvent, eventDescriber } from "./described-events.js";
import { type DescribedPiece, pieceDescriber } from "./described-pieces.js";
import type { ExportedSchedule } from "./exported.js";
import { type Content, facts, grid, html, type Markup, signatureLines } from "./html.js";
import { type Words, words } from "./words.js";

/** The times on either side say all there is to say about a shorter wait. */
const SHORTEST_PRINTED_LAYOVER = 15 * 60;

/** One page for each driver. It shows no money, since cards are handed round. */
export function dutyCards(
  schedule: ExportedSchedule,
  language: Language,
  duties: AuditedDuty[] = schedule.audit.duties,
): Content {
  const [describe, piecesOf] = [eventDescriber(schedule.timetable, language), pieceDescriber(schedule)];
  return duties.map((duty) => card(schedule, duty, piecesOf(duty), duty.timeline.map(describe), language));
}

function card(
  schedule: ExportedSchedule,
  duty: AuditedDuty,
  pieces: DescribedPiece[],
  events: DescribedEvent[],
  language: Language,
): Markup {
  const say = words(language);
  const failed = duty.checks.filter((check) => !check.passed);
  const work = BlockWork.of(schedule.timetable);
  return html`<section class="card">
<header><h1>${say.duty} ${duty.code}</h1>
<p>${[schedule.name, schedule.timetable.serviceDate, duty.type, duty.depot && work.placeName(duty.depot)].filter(Boolean).join(" · ")}</p>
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
  html`<div class="verdict failed">${say.dutyNotLegal}<ul>${failed.map((check) => html`<li>${checkMessage(check, language, work.inSentences(language))}</li>`)}</ul></div>`
}
${grid([say.block, say.routes, say.from, say.to, say.relieves, say.relievedBy], pieces.map(pieceRow))}
${grid([say.start, say.end, say.event, say.block, say.route, say.from, say.to], eventRows(events, say))}
${signatureLines([say.driver, say.signature, say.date])}
</section>
`;
}

function at(time: number, place: string): string {
  return [formatTime(time), place].filter(Boolean).join(" · ");
}

function pieceRow(piece: DescribedPiece): Content[] {
  const { block, routes, start, fromName, end, toName, relieves, relievedBy } = piece;
  return [
    html`<strong>${block}</strong>`,
    routes.join(", "),
    at(start, fromName),
    at(end, toName),
    relieves,
    relievedBy,
  ];
}

/** A relief point that the driver only passes does not cut a trip into two rows. */
function wholeTrips(events: DescribedEvent[]): DescribedEvent[] {
  const rows: DescribedEvent[] = [];
  for (const event of events) {
    const last = rows.at(-1);
    const goesOn = last?.kind === "DRIVE" && event.kind === "DRIVE" && last.trip === event.trip;
    if (goesOn && last.end === event.start)
      rows[rows.length - 1] = { ...last, end: event.end, toName: event.toName };
    else rows.push(event);
  }
  return rows;
}

/** Breaks and travel are shaded, and a block is in bold where the driver takes it over. */
function eventRows(events: DescribedEvent[], say: Words): Content[][] {
  const printed = wholeTrips(events).filter(
    ({ kind, start, end }) => kind !== "LAYOVER" || end - start >= SHORTEST_PRINTED_LAYOVER,
  );
  let lastBlock: string | null = null;
  return printed.map(({ kind, start, end, title, block, route, fromName, toName, estimated }) => {
    const takesOver = block !== null && block !== lastBlock;
    lastBlock = block ?? lastBlock;
    return [
      formatTime(start),
      formatTime(end),
      [
        kind === "DRIVE" || kind === "LAYOVER" ? title : html`<b>${title}</b>`,
        estimated && ` (${say.estimated.toLowerCase()})`,
      ],
      takesOver ? html`<strong>${block}</strong>` : block,
      route,
      fromName,
      kind === "DRIVE" || toName !== fromName ? toName : null,
    ];
  });
}
