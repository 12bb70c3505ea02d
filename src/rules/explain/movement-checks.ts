import { NO_WAY } from "../fast/day.js";
import type { Check } from "../verdict.js";
import { atLeast, atMost, countAtMost, failedOrTightest, type Subject } from "./check.js";
import { codesAround, type Gap, type Reading } from "./reading.js";

/** Whether the driver can be where each task needs them. */
export function movementChecks(reading: Reading): Check[] {
  return [
    ...overlapChecks(reading),
    ...travelChecks(reading),
    ...changeoverChecks(reading),
    ...returnChecks(reading),
    ...depotChecks(reading),
  ];
}

function overlapChecks({ gaps }: Reading): Check[] {
  const overlaps = gaps.filter((gap) => gap.length < 0);
  if (overlaps.length === 0) return [atMost("OVERLAP", 0, 0, {})];
  return overlaps.map((gap) => {
    const overlap = Math.min(gap.before.end, gap.after.end) - gap.after.start;
    // A task of no length that falls inside another still cannot be done.
    return atMost("OVERLAP", overlap || -gap.length, 0, { tasks: codesAround(gap) });
  });
}

function travelChecks({ day, gaps }: Reading): Check[] {
  const rule = day.rules.travel;
  const subject = (gap: Gap): Subject => ({
    rule,
    tasks: codesAround(gap),
    places: [gap.before.to, gap.after.from],
  });
  const mayMoveInMeal = day.flat.travelMode === "DURING_MEAL_BREAK";
  const stranded = gaps.filter((gap) => gap.stranded && !(mayMoveInMeal && gap.isMeal));
  const journeys = gaps.filter((gap) => gap.travel > 0 && gap.length >= 0);
  const checks = [
    ...stranded.map((gap) => countAtMost("TRAVEL_ALLOWED", 1, 0, subject(gap))),
    ...failedOrTightest(journeys.map((gap) => atLeast("TRAVEL_TIME", gap.length, gap.travel, subject(gap)))),
  ];
  return checks.length > 0 ? checks : [countAtMost("TRAVEL_ALLOWED", 0, 0, { rule })];
}

function changeoverChecks({ day, gaps }: Reading): Check[] {
  const rule = day.rules.changeover;
  return failedOrTightest(
    gaps.flatMap((gap) =>
      gap.changeover && gap.length >= 0
        ? atLeast("CHANGEOVER", gap.length, gap.changeover, { rule, tasks: codesAround(gap) })
        : [],
    ),
  );
}

function returnChecks({ day, numbers, tasks }: Reading): Check[] {
  const rule = day.rules.returnToStart;
  if (!rule) return [];
  const [first, last] = [tasks[0], tasks[tasks.length - 1]];
  const subject: Subject = {
    rule,
    tasks: [...new Set([first.code, last.code])],
    places: [first.from, last.to],
  };
  if (rule.mode === "REQUIRED")
    return [countAtMost("RETURN_TO_START", Number(first.from !== last.to), 0, subject)];
  const back = day.travelTime(day.to[numbers[numbers.length - 1]], day.from[numbers[0]]);
  return [countAtMost("TRAVEL_BACK", Number(back === NO_WAY), 0, subject)];
}

function depotChecks({ day, numbers, tasks }: Reading): Check[] {
  const rule = day.rules.singleDepot;
  if (!rule) return [];
  const depots = numbers.map((number) => day.depot[number]);
  const strays = tasks.filter((_, index) => depots[index] !== depots[0]).map((task) => task.code);
  return [countAtMost("SINGLE_DEPOT", new Set(depots).size, 1, { rule, tasks: strays })];
}
