// The patterns of a rotation as a graph. A node is a weekday with all that the rules remember of the days before.
import { OFF } from "../../rules/roster/days.js";
import type { FlatRoster, RunLimits } from "../../rules/roster/flat-roster.js";
import type { Random } from "../../solver/random.js";

/** Works `label` on `day`, or with null takes it off. */
export interface Arc {
  from: number;
  to: number;
  day: number;
  label: string | null;
  /** It ends a lone day off. */
  endsLoneDay: boolean;
}

interface State {
  day: number;
  label: string | null;
  /** The days on end at work or off, and with this label. Each is counted only as far as a rule can tell. */
  run: number;
  typeRun: number;
  workedInWeek: number;
  /** The latest days, as far as they could begin a forbidden sequence. */
  recent: string[];
}

const NO_LIMITS: RunLimits = {};

/** The run's length after one more day, or 0 if that is too long. */
function lengthened(length: number, { minDays = 1, maxDays }: RunLimits, counted = 1): number {
  if (maxDays === undefined) return Math.min(length + 1, Math.max(minDays, counted));
  return length < maxDays ? length + 1 : 0;
}

function stepFrom(state: State, label: string | null, flat: FlatRoster): State | null {
  const works = label !== null;
  const limitsOf = (type: string | null): RunLimits => flat.typeRuns.get(type ?? OFF) ?? NO_LIMITS;
  const runLimits = state.label === null ? flat.offRun : flat.workRun;
  const restart = (length: number, { minDays = 1 }: RunLimits): number => (length >= minDays ? 1 : 0);
  const counted = !works && flat.loneDayCost > 0 ? 2 : 1;
  const run =
    works === (state.label !== null)
      ? lengthened(state.run, runLimits, counted)
      : restart(state.run, runLimits);
  const typeRun =
    (label ?? OFF) === (state.label ?? OFF)
      ? lengthened(state.typeRun, limitsOf(label))
      : restart(state.typeRun, limitsOf(state.label));
  const worked = state.workedInWeek + (works && flat.mostDays < 7 ? 1 : 0);
  if (run === 0 || typeRun === 0 || worked > flat.mostDays) return null;

  const days = [...state.recent, label ?? OFF];
  let recent: string[] = [];
  for (let first = days.length - 1; first >= 0; first--) {
    const tail = days.slice(first);
    const begun = flat.forbidden.filter((types) => tail.every((type, index) => types[index] === type));
    if (begun.some(({ length }) => length === tail.length)) return null;
    if (begun.length > 0) recent = tail;
  }
  return {
    day: (state.day + 1) % 7,
    label,
    run,
    typeRun,
    workedInWeek: state.day === 6 ? 0 : worked,
    recent,
  };
}

/** `labels` are those of each weekday's duties. Null if the graph would have more than `mostArcs`. */
export function dayGraph(flat: FlatRoster, labels: string[][], mostArcs: number): Arc[] | null {
  const states: State[] = [];
  const numbers = new Map<string, number>();
  const numberOf = (state: State): number => {
    const key = JSON.stringify(Object.values(state));
    if (!numbers.has(key)) numbers.set(key, states.push(state) - 1);
    return numbers.get(key) as number;
  };
  // From the first day of any run, with nothing remembered, every state of every legal cycle is reached.
  for (let day = 0; day < 7; day++)
    for (const label of [null, ...labels[(day + 6) % 7]])
      numberOf({ day, label, run: 1, typeRun: 1, workedInWeek: 0, recent: [] });

  let arcs: Arc[] = [];
  for (const [from, state] of states.entries()) {
    for (const label of [null, ...labels[state.day]]) {
      const next = stepFrom(state, label, flat);
      const endsLoneDay = flat.loneDayCost > 0 && label !== null && state.label === null && state.run === 1;
      if (next) arcs.push({ from, to: numberOf(next), day: state.day, label, endsLoneDay });
    }
    if (arcs.length > mostArcs) return null;
  }
  for (let before = Infinity; arcs.length < before; ) {
    before = arcs.length;
    const [entered, left] = [new Set(arcs.map(({ to }) => to)), new Set(arcs.map(({ from }) => from))];
    arcs = arcs.filter(({ from, to }) => entered.has(from) && left.has(to));
  }
  return arcs;
}

/** Hierholzer's method: for each connected part of a flow, the positions of the arcs of one closed walk from a Monday. */
export function toursOf(arcs: Arc[], flow: number[], random: Random): number[][] {
  const taken: number[] = [];
  for (let index = 0; index < arcs.length; index++)
    for (let count = 0; count < flow[index]; count++) taken.push(index);
  const shuffled = random.shuffle(taken);
  const unused = new Map<number, number[]>();
  for (const index of shuffled) {
    const { from } = arcs[index];
    if (!unused.has(from)) unused.set(from, []);
    unused.get(from)?.push(index);
  }
  const tours: number[][] = [];
  for (const first of shuffled.filter((index) => arcs[index].day === 0)) {
    const [path, tour]: number[][] = [[], []];
    for (;;) {
      const next = unused.get(path.length > 0 ? arcs[path[path.length - 1]].to : arcs[first].from)?.pop();
      if (next !== undefined) path.push(next);
      else if (path.length > 0) tour.push(path.pop() as number);
      else break;
    }
    if (tour.length > 0) tours.push(tour.reverse());
  }
  return tours;
}
