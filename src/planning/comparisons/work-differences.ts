// Two timetables with the same trips can still ask different work of drivers.
import { createHash } from "node:crypto";
import { type Phrase, say } from "../../timetable/phrase.js";
import type { Timetable } from "../../timetable/timetable.js";
import { remembered } from "../remembered.js";
import type { Store } from "../store.js";
import { loadTimetable } from "../timetables/load-timetable.js";
import { inTurns } from "../turns.js";
import type { Side } from "./sides.js";

type Digests = Record<"cuts" | "attendance" | "places" | "travel", bigint>;

const digestsKept = remembered<Digests>(2_000);

/** The same for the same lines in any order. */
function* digestOf<Item>(items: Item[], lineOf: (item: Item) => unknown[]): Generator<void, bigint> {
  let sum = 0n;
  for (const item of items) {
    const line = JSON.stringify(lineOf(item));
    sum += createHash("sha256").update(line).digest().readBigUInt64BE();
    yield;
  }
  return sum;
}

function* digestsOf({ tasks, places, travelTimes, travelSpeedKph }: Timetable): Generator<void, Digests> {
  const ends = new Set(tasks.flatMap(({ from, to }) => [from, to]));
  const used = places.filter(({ code, depot, base }) => ends.has(code) || depot || base);
  const codes = new Set(used.map(({ code }) => code));
  return {
    cuts: yield* digestOf(tasks, ({ start, end, from, to }) => [start, end, from, to]),
    attendance: yield* digestOf(
      places.filter(({ attended }) => attended),
      ({ code }) => [code],
    ),
    places: yield* digestOf(used, (place) => [
      place.code,
      place.base,
      place.facilities,
      place.signOnSeconds,
      place.signOffSeconds,
      place.changeoverSeconds,
    ]),
    travel: yield* digestOf(
      [travelSpeedKph, ...travelTimes.filter(({ from, to }) => codes.has(from) && codes.has(to))],
      (each) => (each && typeof each === "object" ? [each.from, each.to, each.seconds] : [each]),
    ),
  };
}

/** How the work of the two sides differs, if it does. */
export async function workDifferences(store: Store, baseline: Side, candidate: Side): Promise<Phrase[]> {
  if (baseline.timetableId === candidate.timetableId) return [];
  const [one, other] = [baseline.timetable, candidate.timetable];
  if (one.workDigest !== other.workDigest) {
    return [
      say(
        "The two sides cover different work: the baseline's {one} trips and the candidate's {other} differ in times or places.",
        "Os dois lados cobrem trabalhos diferentes: as {one} viagens da referência e as {other} do candidato diferem em horários ou locais.",
        { one: one.tripCount, other: other.tripCount },
      ),
    ];
  }
  const load = ({ timetableId }: Side): Promise<Digests> =>
    digestsKept(timetableId, async () => inTurns(digestsOf(await loadTimetable(store, timetableId))));
  const [before, after] = [await load(baseline), await load(candidate)];
  const texts: Record<keyof Digests, Phrase> = {
    cuts: say(
      "The same trips are cut into different tasks: {one} in the baseline and {other} in the candidate.",
      "As mesmas viagens são divididas em tarefas diferentes: {one} na referência e {other} no candidato.",
      { one: one.taskCount, other: other.taskCount },
    ),
    attendance: say(
      "The two sides differ in where a vehicle must be attended.",
      "Os dois lados diferem nos locais em que o veículo não pode ficar sozinho.",
    ),
    places: say(
      "The two sides differ in their bases, facilities or times to sign on and change over.",
      "Os dois lados diferem em bases, instalações ou tempos de apresentação e de troca.",
    ),
    travel: say(
      "The two sides have different travel times between places.",
      "Os dois lados têm tempos de deslocamento diferentes entre os locais.",
    ),
  };
  return (Object.keys(texts) as (keyof Digests)[]).flatMap((key) =>
    before[key] === after[key] ? [] : texts[key],
  );
}
