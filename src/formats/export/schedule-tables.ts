import { type Language, payKindTitle, payLineMessage } from "../../rules/messages/index.js";
import { pieceCutter } from "../../rules/pieces.js";
import type { Measures } from "../../rules/verdict.js";
import { BlockWork } from "../../timetable/block-work.js";
import { statusText } from "./approval.js";
import { timestamp } from "./clock.js";
import { eventDescriber } from "./described-events.js";
import { pieceDescriber } from "./described-pieces.js";
import type { ExportedSchedule } from "./exported.js";
import { findingsOf } from "./findings.js";
import { type Column, type Table, tableOf } from "./table.js";

const MEASURES: Column<Measures & { money: string | null }>[] = [
  ["spreadMinutes", "decimal", (row) => row.spreadMinutes],
  ["workMinutes", "decimal", (row) => row.workMinutes],
  ["drivingMinutes", "decimal", (row) => row.drivingMinutes],
  ["paidMinutes", "decimal", (row) => row.paidMinutes],
  ["overtimeMinutes", "decimal", (row) => row.overtimeMinutes],
  ["nightMinutes", "decimal", (row) => row.nightMinutes],
  ["travelMinutes", "decimal", (row) => row.travelMinutes],
  ["idleMinutes", "decimal", (row) => row.idleMinutes],
  ["vehicleChanges", "count", (row) => row.vehicleChanges],
  ["splits", "count", (row) => row.splits],
  ["cost", "decimal", (row) => row.cost],
  ["money", "money", (row) => row.money],
];

const listed = (codes: Iterable<string>): string => [...codes].join(" | ");

export function summaryTable(schedule: ExportedSchedule, language: Language): Table {
  return tableOf(
    "summary",
    [schedule.audit.totals],
    [
      ["schedule", "text", () => schedule.name],
      ["ruleSet", "text", () => schedule.ruleSetName],
      ["serviceDate", "text", () => schedule.timetable.serviceDate],
      ["duties", "count", (totals) => totals.dutyCount],
      ["violations", "count", (totals) => totals.violationCount],
      ["uncoveredTasks", "count", (totals) => totals.uncoveredTaskCount],
      ...MEASURES,
      ["currency", "text", () => schedule.rate?.currency ?? null],
      ["hourlyRate", "money", () => schedule.rate?.hourlyRate ?? null],
      ["created", "text", () => timestamp(schedule.createdAt)],
      ["scheduleId", "text", () => schedule.id ?? null],
      ["status", "text", () => statusText(schedule.signOffs?.at(-1), language)],
      ["unmetLimits", "text", () => schedule.unmetCaps?.map((cap) => cap[language]).join(" ") || null],
      ["employerCharges", "money", () => schedule.costs?.employerCharges ?? null],
      ["dutyCosts", "money", () => schedule.costs?.dutyCosts ?? null],
      ["totalMoney", "money", () => schedule.costs?.totalMoney ?? schedule.audit.totals.money],
    ],
    language,
  );
}

export function dutyTable({ audit, timetable }: ExportedSchedule, language: Language): Table {
  const [work, cut] = [BlockWork.of(timetable), pieceCutter(timetable)];
  return tableOf(
    "duties",
    audit.duties,
    [
      ["duty", "text", (duty) => duty.code],
      ["type", "text", (duty) => duty.type],
      ["depot", "text", (duty) => duty.depot],
      ["legal", "text", (duty) => duty.legal],
      ["signOn", "time", (duty) => duty.signOn],
      ["signOff", "time", (duty) => duty.signOff],
      ...MEASURES,
      ["marginMinutes", "decimal", (duty) => duty.marginMinutes],
      ["blocks", "text", (duty) => listed(new Set(duty.timeline.flatMap((event) => event.block ?? [])))],
      ["tasks", "text", (duty) => listed(duty.taskCodes)],
      ["signOnPlace", "text", ({ timeline }) => work.placeName(timeline[0].from)],
      ["signOffPlace", "text", ({ timeline }) => work.placeName(timeline[timeline.length - 1].to)],
      ["pieces", "text", (duty) => listed(cut(duty).map(({ name }) => name[language]))],
    ],
    language,
  );
}

export function pieceTable(schedule: ExportedSchedule, language: Language): Table {
  const piecesOf = pieceDescriber(schedule);
  return tableOf(
    "pieces",
    schedule.audit.duties.flatMap((duty) =>
      piecesOf(duty).map((piece, index) => ({ duty: duty.code, number: index + 1, ...piece })),
    ),
    [
      ["duty", "text", (piece) => piece.duty],
      ["piece", "count", (piece) => piece.number],
      ["block", "text", (piece) => piece.block],
      ["routes", "text", (piece) => listed(piece.routes)],
      ["start", "time", (piece) => piece.start],
      ["from", "text", (piece) => piece.fromName],
      ["end", "time", (piece) => piece.end],
      ["to", "text", (piece) => piece.toName],
      ["relieves", "text", (piece) => piece.relieves],
      ["relievedBy", "text", (piece) => piece.relievedBy],
      ["tasks", "text", (piece) => listed(piece.taskCodes)],
    ],
    language,
  );
}

export function eventTable({ audit, timetable }: ExportedSchedule, language: Language): Table {
  const describe = eventDescriber(timetable, language);
  return tableOf(
    "events",
    audit.duties.flatMap(({ code, timeline }) =>
      timeline.map((event, index) => ({ duty: code, sequence: index + 1, ...describe(event) })),
    ),
    [
      ["duty", "text", (event) => event.duty],
      ["sequence", "count", (event) => event.sequence],
      ["event", "text", (event) => event.title],
      ["start", "time", (event) => event.start],
      ["end", "time", (event) => event.end],
      ["minutes", "decimal", (event) => (event.end - event.start) / 60],
      ["from", "text", (event) => event.fromName],
      ["to", "text", (event) => event.toName],
      ["block", "text", (event) => event.block],
      ["route", "text", (event) => event.route],
      ["trip", "text", (event) => event.trip],
      ["task", "text", (event) => event.task],
      ["estimated", "text", (event) => Boolean(event.estimated)],
    ],
    language,
  );
}

export function payLineTable({ audit, rate }: ExportedSchedule, language: Language): Table {
  return tableOf(
    "payLines",
    audit.duties.flatMap(({ code, payLines }) => payLines.map((line) => ({ duty: code, ...line }))),
    [
      ["duty", "text", (line) => line.duty],
      ["payLine", "text", (line) => payKindTitle(line.kind, language)],
      ["tier", "count", (line) => line.tier],
      ["minutes", "decimal", (line) => line.minutes],
      ["factor", "decimal", (line) => line.factor],
      ["paidMinutes", "decimal", (line) => line.paidMinutes],
      ["money", "money", (line) => line.money],
      ["currency", "text", () => rate?.currency ?? null],
      ["explanation", "text", (line) => payLineMessage(line, language)],
      ["source", "text", (line) => line.source],
    ],
    language,
  );
}

export function violationTable(schedule: ExportedSchedule, language: Language): Table {
  return tableOf(
    "violations",
    findingsOf(schedule, language),
    [
      ["duty", "text", (finding) => listed(finding.duties)],
      ["rule", "text", (finding) => finding.rule],
      ["explanation", "text", (finding) => finding.explanation],
      ["limit", "decimal", (finding) => finding.figures?.limit ?? null],
      ["actual", "decimal", (finding) => finding.figures?.actual ?? null],
      ["margin", "decimal", (finding) => finding.figures?.margin ?? null],
      ["tasks", "text", (finding) => listed(finding.tasks)],
      ["source", "text", (finding) => finding.source],
      ["work", "text", (finding) => listed(finding.work)],
    ],
    language,
  );
}
