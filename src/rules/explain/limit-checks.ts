import { secondsOf } from "../fast/flat-rules.js";
import type { CountLimit, Limit } from "../rule-set.js";
import type { Check, CheckKind } from "../verdict.js";
import { atLeast, atMost, countAtMost, failedOrTightest } from "./check.js";
import { codesAround, codesIn, type Gap, type Reading, stretchesOf } from "./reading.js";

/** The limits on a duty's clocks, counts and pieces. */
export function limitChecks(reading: Reading): Check[] {
  const { day, duty, gaps } = reading;
  const { rules } = day;
  const splits = gaps.filter((gap) => gap.isSplit);
  const changes = gaps.filter((gap) => gap.changeover !== null);
  return [
    ...clockCheck("MAX_SPREAD", rules.maxSpread, duty.signOff - duty.signOn),
    ...clockCheck("MAX_WORK", rules.maxWork, duty.work),
    ...clockCheck("MAX_DRIVING", rules.maxDriving, duty.driving),
    ...clockCheck("MAX_OVERTIME", rules.maxOvertime, withoutRoundingError(duty.overtime)),
    ...continuousWorkChecks(reading),
    ...countCheck("MAX_VEHICLE_CHANGES", rules.maxVehicleChanges, changes),
    ...countCheck("MAX_SPLITS", rules.maxSplits, splits),
    ...splitLengthChecks(reading, splits),
    ...pieceChecks(reading),
  ];
}

/** The short night hour makes sevenths of a second, whose sums are inexact. */
export function withoutRoundingError(seconds: number): number {
  const whole = Math.round(seconds);
  return Math.abs(seconds - whole) <= 1e-6 ? whole + 0 : seconds;
}

function clockCheck(kind: CheckKind, rule: Limit | undefined, seconds: number): Check[] {
  return rule ? [atMost(kind, seconds, secondsOf(rule.minutes), { rule })] : [];
}

function countCheck(kind: CheckKind, rule: CountLimit | undefined, gaps: Gap[]): Check[] {
  if (!rule) return [];
  return [
    countAtMost(kind, gaps.length, rule.count, { rule, tasks: [...new Set(gaps.flatMap(codesAround))] }),
  ];
}

function continuousWorkChecks(reading: Reading): Check[] {
  const { day, duty } = reading;
  const rule = day.rules.maxContinuousWork;
  if (!rule) return [];
  const stretches = stretchesOf(reading, (gap) => gap.free >= day.flat.continuousWorkBreak);
  return failedOrTightest(
    stretches.map((stretch) => {
      const { opening, closing } = stretch;
      const start = opening ? opening.before.end + opening.free : duty.signOn;
      const length = (closing?.before.end ?? duty.signOff) - start;
      return atMost("MAX_CONTINUOUS_WORK", length, day.flat.maxContinuousWork, {
        rule,
        tasks: codesIn(reading, stretch),
      });
    }),
  );
}

function splitLengthChecks({ day }: Reading, splits: Gap[]): Check[] {
  const rule = day.rules.split;
  if (rule?.maxMinutes === undefined) return [];
  return failedOrTightest(
    splits.map((gap) =>
      atMost("MAX_SPLIT_LENGTH", gap.free, day.flat.splitMax, { rule, tasks: codesAround(gap) }),
    ),
  );
}

function pieceChecks(reading: Reading): Check[] {
  const { day, numbers, tasks } = reading;
  const rule = day.rules.minPiece;
  if (!rule) return [];
  const pieces = stretchesOf(reading, (gap) => !gap.stays || gap.isSplit).filter(
    ({ first, last }) => !(day.opensBlock[numbers[first]] && day.nextInBlock[numbers[last]] < 0),
  );
  return failedOrTightest(
    pieces.map((piece) => {
      const length = tasks[piece.last].end - tasks[piece.first].start;
      return atLeast("MIN_PIECE", length, day.flat.minPiece, { rule, tasks: codesIn(reading, piece) });
    }),
  );
}
