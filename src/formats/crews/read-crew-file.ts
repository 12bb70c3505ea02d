import type { ErrorCode } from "../../timetable/error-codes.js";
import { FaultList } from "../../timetable/fault-list.js";
import { firstFew, type Phrase, say } from "../../timetable/phrase.js";
import type { Seconds } from "../../timetable/timetable.js";
import { type Activity, activityNamed } from "../activities.js";
import { type Feed, type FeedRow, NOT_A_TIME, parseFeedTime, rowFault } from "../gtfs/feed.js";
import type { InputFile } from "../import-options.js";
import { NEEDS_VALUE } from "../table/table.js";
import { asBuffer } from "../text/decode-text.js";
import type { Warnings } from "../warnings.js";
import { isZip, listZip, type StreamedFile, streamOf } from "../zip.js";
import { type CrewFile, type Piece, type PieceEnd, type RunEvent, runKey } from "./crew-file.js";

const MID_TRIP = new Map([
  ["", null],
  ["0", null],
  ["1", true],
  ["2", false],
]);

/** ODS 1.0's event_type, from 0. The last two, "activity" and "other", go by their names. */
const ODS_EVENTS: [name: string, activity?: Activity][] = [
  ["report", "SIGN_ON_OFF"],
  ["pre-trip", "OTHER_WORK"],
  ["post-trip", "OTHER_WORK"],
  ["fueling", "OTHER_WORK"],
  ["break", "BREAK"],
  ["availability", "OTHER_WORK"],
  ["activity"],
  ["other"],
];

/** The name that a feed would give a file of duties, by the columns that only that format has. */
export function crewFileName(bytes: Uint8Array): string | null {
  const head = asBuffer(bytes).toString("latin1", 0, 4000).replaceAll("\0", "");
  const [header] = head
    .replace(/^[^!-~]+/, "")
    .toLowerCase()
    .split(/[\r\n]/, 1);
  const has = (column: string): boolean => header.split(/\W+/).includes(column);
  if (/^[{[]/.test(header)) return null;
  if (has("start_trip_id")) return has("run_number") ? "runcut.txt" : "runs_pieces.txt";
  return has("run_id") && (has("event_sequence") || has("start_location")) ? "run_events.txt" : null;
}

/** A zip's files, or one bare file under the name of its format. */
export async function crewFiles(file: InputFile): Promise<StreamedFile[]> {
  return isZip(file.bytes)
    ? listZip(file)
    : [streamOf(crewFileName(file.bytes) ?? "run_events.txt", file.bytes)];
}

export function hasCrewFile(feed: Feed): boolean {
  return feed.has("run_events") || feed.has("runs_pieces") || feed.has("runcut");
}

/** Reads the cells of one row, and charges what is wrong with them to the row's run. */
class RowReader {
  constructor(
    private readonly row: FeedRow,
    private readonly run: { service: string; duty: string },
    private readonly crew: CrewFile,
  ) {}

  refuse(column: string, code: ErrorCode, why: Phrase): void {
    this.crew.faults.push({ ...this.run, code, message: rowFault(this.row, column, why) });
  }

  require(...columns: string[]): void {
    for (const column of columns)
      if (this.row.text(column) === "") this.refuse(column, "MISSING_VALUE", NEEDS_VALUE);
  }

  time(column: string): Seconds {
    const time = parseFeedTime(this.row.text(column));
    if (Number.isNaN(time) && this.row.text(column) !== "") this.refuse(column, "INVALID_TIME", NOT_A_TIME);
    return time;
  }

  /** Only a break or the like may go without its times. */
  span(
    start: Seconds,
    end: Seconds,
    columns: [start: string, end: string],
    activity: Activity | undefined,
  ): { start: Seconds; end: Seconds } {
    if (!activity || !["SIGN_ON_OFF", "BREAK", "LAYOVER", "TRAVEL"].includes(activity))
      this.require(...columns);
    if (end < start)
      this.refuse(
        columns[1],
        "ENDS_BEFORE_START",
        say("is before the {start}", "é anterior a {start}", { start: columns[0] }),
      );
    return { start, end };
  }
}

const NO_TRIP = { job: "", trip: "", block: "", startsMidTrip: null, endsMidTrip: null };

/** The first of TODS 2, ODS 1.0 and runcut.txt that the feed has rows in. Null if it has none. */
export async function readCrewFile(feed: Feed): Promise<CrewFile | null> {
  const isTods =
    feed.has("run_events") &&
    (!feed.has("runs_pieces") || (await feed.header("run_events")).includes("run_id"));
  const readers = [
    ["run_events.txt", isTods ? readRunEvents : null],
    ["runs_pieces.txt", readRunsPieces],
    ["runcut.txt", readRuncut],
  ] as const;
  for (const [name, read] of readers) {
    const crew: CrewFile = { name, events: [], pieces: [], faults: [] };
    await read?.(feed, crew);
    if (crew.events.length + crew.pieces.length > 0) return crew;
  }
  return null;
}

async function readRunEvents(feed: Feed, crew: CrewFile): Promise<void> {
  const steps = new Set<string>();
  const activities = new Map<string, Activity | undefined>();
  const required = [
    "service_id",
    "run_id",
    "event_sequence",
    "start_location",
    "start_time",
    "end_location",
    "end_time",
  ];
  await feed.read("run_events", required, (row) => {
    const run = { service: row.text("service_id"), duty: row.text("run_id") };
    const reader = new RowReader(row, run, crew);
    const [trip, type] = [row.text("trip_id"), row.text("event_type")];
    reader.require("service_id", "run_id", "event_sequence");
    // One of the standard's own examples repeats a number, though not for two trips.
    const step = runKey(run) + row.text("event_sequence");
    if (trip && steps.has(step))
      reader.refuse(
        "event_sequence",
        "DUPLICATE_CODE",
        say("is used twice in this run", "aparece duas vezes nesta jornada"),
      );
    if (trip) steps.add(step);
    const [startsMidTrip, endsMidTrip] = ["start_mid_trip", "end_mid_trip"].map((column) => {
      if (!MID_TRIP.has(row.text(column)))
        reader.refuse(column, "INVALID_VALUE", say("is not 0, 1 or 2", "não é 0, 1 nem 2"));
      return MID_TRIP.get(row.text(column)) ?? null;
    });
    if (!activities.has(type)) activities.set(type, activityNamed(type));
    const activity = activities.get(type);
    crew.events.push({
      ...run,
      ...reader.span(
        reader.time("start_time"),
        reader.time("end_time"),
        ["start_time", "end_time"],
        trip ? undefined : activity,
      ),
      job: row.text("job_type"),
      type,
      activity,
      trip,
      block: row.text("block_id"),
      from: row.text("start_location"),
      to: row.text("end_location"),
      startsMidTrip,
      endsMidTrip,
      origin: row.origin(),
    });
  });
}

async function readRunsPieces(feed: Feed, crew: CrewFile): Promise<void> {
  const byId = new Map<string, Piece>();
  await feed.read("runs_pieces", ["run_id", "start_trip_id", "end_trip_id"], (row) => {
    const run = { service: "", duty: row.text("run_id") };
    const reader = new RowReader(row, run, crew);
    reader.require("run_id");
    const [first, last] = ["start", "end"].map((side): PieceEnd => {
      const [type, position] = [row.text(`${side}_type`), row.text(`${side}_trip_position`)];
      if (type !== "2") reader.require(`${side}_trip_id`);
      // The standard asks for a stop_sequence here, but its example gives a stop's id.
      const sequence = /^\d+$/.test(position) ? Number(position) : null;
      return {
        trip: row.text(`${side}_trip_id`),
        isDeadhead: type === "0",
        isEvent: type === "2",
        stop: position,
        sequence,
      };
    });
    const piece = { ...run, first, last, events: [], origin: row.origin() };
    byId.set(row.text("piece_id"), piece);
    crew.pieces.push(piece);
  });
  if (crew.pieces.length === 0) return;
  await feed.read("run_events", ["piece_id", "event_type"], (row) => {
    const piece = byId.get(row.text("piece_id"));
    const run = { service: "", duty: piece?.duty ?? "" };
    const reader = new RowReader(row, run, crew);
    if (!piece) {
      reader.refuse(
        "piece_id",
        "UNKNOWN_PIECE",
        say("is not in runs_pieces.txt", "não está em runs_pieces.txt"),
      );
      return;
    }
    const [name, fixed] = ODS_EVENTS[Number(row.text("event_type") || Number.NaN)] ?? [
      row.text("event_type"),
    ];
    const type = row.text("event_name") || name;
    const activity = fixed ?? activityNamed(type);
    // Drafts of the standard gave an end in the place of a length.
    const hasLength = row.text("start_time") === "";
    const start = reader.time(hasLength ? "event_time" : "start_time");
    const end = hasLength
      ? start + Number(row.text("event_duration") || Number.NaN)
      : reader.time("end_time");
    if (hasLength && !/^\d*$/.test(row.text("event_duration")))
      reader.refuse(
        "event_duration",
        "INVALID_NUMBER",
        say("is not a whole number of seconds", "não é um número inteiro de segundos"),
      );
    const span = reader.span(
      start,
      end,
      hasLength ? ["event_time", "event_duration"] : ["start_time", "end_time"],
      activity,
    );
    const [from, to] = [row.text("event_from_location_id"), row.text("event_to_location_id")];
    piece.events.push({
      ...NO_TRIP,
      ...run,
      ...span,
      type,
      activity,
      from: from || to,
      to: to || from,
      origin: row.origin(),
    } satisfies RunEvent);
  });
}

async function readRuncut(feed: Feed, crew: CrewFile): Promise<void> {
  await feed.read("runcut", ["run_number", "start_trip_id", "end_trip_id"], (row) => {
    const run = { service: row.text("service_id"), duty: row.text("run_number") };
    new RowReader(row, run, crew).require("run_number", "start_trip_id", "end_trip_id");
    const [first, last] = ["start", "end"].map((side) => ({
      trip: row.text(`${side}_trip_id`),
      isDeadhead: false,
      isEvent: false,
      stop: row.text(`${side}_stop_id`),
      sequence: null,
    }));
    crew.pieces.push({ ...run, first, last, events: [], origin: row.origin() });
  });
}

/** A file given for its duties must have some, and no faults. */
export async function readGivenCrewFile(feed: Feed): Promise<CrewFile> {
  feed.require(["run_events", "runs_pieces", "runcut"]);
  const crew = await readCrewFile(feed);
  const faults = new FaultList();
  if (!crew)
    faults.add(
      "NO_DUTIES",
      say("{name} has no events or pieces.", "{name} não tem eventos nem trechos.", { name: feed.name }),
    );
  for (const { code, message } of crew?.faults ?? []) faults.add(code, message);
  faults.throwIfAny();
  return crew as CrewFile;
}

/** Part of a run could pass for a legal duty, so a run with a faulty row is left out whole. */
export function withoutFaultyRuns(crew: CrewFile, warnings: Warnings): CrewFile {
  if (crew.faults.length === 0) return crew;
  const faulty = new Set(crew.faults.map(runKey));
  const message = say(
    "Left out these runs of {name}, as their rows have faults: {runs}. {faults}",
    "Ficaram de fora estas jornadas de {name}, por terem erros nas suas linhas: {runs}. {faults}",
    {
      name: crew.name,
      runs: new Set(crew.faults.map(({ duty }) => duty)),
      faults: firstFew(
        crew.faults.map((fault) => fault.message),
        5,
        " ",
      ),
    },
  );
  warnings.add("DUTIES_UNREADABLE", message);
  const isSound = (run: RunEvent | Piece): boolean => !faulty.has(runKey(run));
  return { ...crew, events: crew.events.filter(isSound), pieces: crew.pieces.filter(isSound), faults: [] };
}
