import type { ExportedSchedule } from "../../formats/export/exported.js";
import { describeFeed } from "../../formats/gtfs/describe-feed.js";
import { checkImportOptions } from "../../formats/import-options.js";
import { openFile } from "../../formats/open-file.js";
import { weekIn } from "../../formats/roster/read-week.js";
import { usualWeek } from "../../formats/roster/usual-week.js";
import { counted, examples, Warnings } from "../../formats/warnings.js";
import { depotsOf, type Week, weekOfDepot, weekOfSchedules } from "../../roster/week.js";
import { auditSchedule } from "../../rules/audit.js";
import { weekdayName } from "../../rules/roster/messages.js";
import type { Rules } from "../../rules/rule-set.js";
import { refusal } from "../../timetable/input-error.js";
import type { Timetable } from "../../timetable/timetable.js";
import { importFile, importOptionsOf, printWarnings, warningsIn } from "../files/import-flags.js";
import { readInput } from "../files/read-input.js";
import { gapText, solveInThread } from "../files/solve-in-thread.js";
import { printError } from "../files/terminal.js";
import type { RosterFlags } from "./flags.js";

export interface SourcedWeek {
  week: Week;
  /** What the days' schedules leave uncovered or unmet, in sentences. */
  gaps: string[];
  /** A feed's solved days, each named by its date. */
  schedules: Omit<ExportedSchedule, "createdAt">[];
}

export interface WeekSource {
  isFeed: boolean;
  /** A duty table's week is the same under any rules. A feed's days are solved under each. */
  weekUnder(rules: Rules, ruleSetName: string): Promise<SourcedWeek>;
}

export async function openWeekSource(path: string, flags: RosterFlags): Promise<WeekSource> {
  const [file, options, warnings] = [await readInput(path), await importOptionsOf(flags), new Warnings()];
  checkImportOptions(options);
  const opened = await openFile(file, options.encoding, warnings);
  if (opened.kind !== "FEED") {
    const read = weekIn(opened, options, warnings);
    printWarnings(warningsIn(read.warnings, flags.language));
    const week = narrowed(read.week, flags);
    return { isFeed: false, weekUnder: async () => ({ week, gaps: [], schedules: [] }) };
  }

  if (path === "-" || flags.check || flags.pin || flags.start) {
    const message =
      path === "-"
        ? "A feed is read once for each day, so give it as a file."
        : "A feed's duties are made afresh, so no grid can name them. Write them with --out duties.csv, and roster that.";
    throw refusal("BAD_USAGE", message);
  }
  const dates = usualWeek(await describeFeed(file, options));
  if (dates.every((date) => date === null)) throw refusal("NO_SERVICE", `${path} runs no trip on any date.`);
  const timetables = new Map<string, Timetable>();
  for (const [day, date] of dates.entries()) {
    if (date === null) printError(`Note: the feed runs nothing on ${weekdayName(day)}.`);
    if (date === null || timetables.has(date)) continue;
    const imported = await importFile(path, { ...flags, date });
    printError(
      `${day < 5 ? "Monday to Friday" : weekdayName(day)}: ${date}, ${counted(imported.timetable.tasks.length, "task")}.`,
    );
    printWarnings(imported.warnings);
    timetables.set(date, imported.timetable);
  }
  return { isFeed: true, weekUnder: (rules, name) => solvedWeek(dates, timetables, rules, name, flags) };
}

async function solvedWeek(
  dates: (string | null)[],
  timetables: Map<string, Timetable>,
  rules: Rules,
  ruleSetName: string,
  flags: RosterFlags,
): Promise<SourcedWeek> {
  const { seed, threads, dayTimeLimit: timeLimitSeconds } = flags;
  const schedules: SourcedWeek["schedules"] = [];
  const gaps: string[] = [];
  for (const [date, timetable] of timetables) {
    const { solution, lowerBound } = await solveInThread(
      { timetable, rules },
      { method: "BEST", seed, threads, timeLimitSeconds },
    );
    const prefix = ["Sat", "Sun"][dates.indexOf(date) - 5] ?? "W";
    const duties = solution.duties.map((taskCodes, index) => ({ code: `${prefix}${index + 1}`, taskCodes }));
    const audit = auditSchedule(timetable, rules, duties);
    schedules.push({ name: date, ruleSetName, format: "GTFS", timetable, audit });
    const gap = lowerBound === null ? "no proven bound" : `gap ${gapText(solution.cost, lowerBound)}`;
    printError(`${ruleSetName}, ${date}: ${duties.length} duties, ${gap}.`);
    if (solution.uncovered.length > 0)
      gaps.push(
        `On ${date}, no legal duty was found for ${counted(solution.uncovered.length, "task")}. \`jornada solve --date ${date}\` says why.`,
      );
    gaps.push(...solution.unmetLimits.map(({ message }) => `On ${date}: ${message}`));
  }
  const days = dates.map((date) => schedules.find(({ name }) => name === date)?.audit.duties ?? []);
  return { week: narrowed(weekOfSchedules(days), flags), gaps, schedules };
}

function narrowed(week: Week, { onlyDepot }: RosterFlags): Week {
  if (onlyDepot === undefined) return week;
  const depots = depotsOf(week).filter((depot) => depot !== null);
  if (depots.includes(onlyDepot)) return weekOfDepot(week, onlyDepot);
  const known = depots.length > 0 ? `The depots are ${examples(depots)}.` : "No duty has a depot.";
  throw refusal("UNKNOWN_DEPOT", `No duty is at depot ${examples([onlyDepot])}. ${known}`);
}
