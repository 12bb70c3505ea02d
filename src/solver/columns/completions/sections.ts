import { groupBy } from "../../../timetable/collections.js";
import type { Seconds } from "../../../timetable/timetable.js";
import type { Pace } from "../jobs/pace.js";
import type { Rows } from "../rows.js";
import type { Grid } from "./grid.js";
import { type Home, homesOf, separateProblems } from "./homes.js";
import { Network, type NetworkPlan } from "./network.js";
import { STEP_COUNT } from "./phases.js";
import { Table, VECTORS_PER_STEP } from "./table.js";

/** Slots are one of these many minutes, so that few sets of endings are needed. */
const SLOT_MINUTES = [1, 2, 3, 5, 8, 12, 20, 30, 60, 120];
/** Minutes. Coarser slots cost a walk more than they save; finer ones guide it no better. */
const [FINEST_GUIDE, COARSEST_FOR_TIME] = [3, 12];
/** The most words that a table's nodes should take. */
const MOST_WORDS = 64e6;
/** Compiling so many operations takes about one step of a walk. */
const OPS_PER_STEP = 1.5;

/** Rows that share no duty with any others, with their table and the rows that a duty of each home may begin with. */
export interface Section {
  table: Table;
  starts: Map<Home, number[]>;
  /** More steps would not give it finer slots. */
  isFinest: boolean;
}

export interface SectionPlan extends Pick<NetworkPlan, "links" | "leanings" | "travels"> {
  /** Slots are as fine as lets the tables of all homes, or of so many, be filled in this many steps for each row. */
  stepsPerRow: number;
  mostHomes: number;
}

/** For the rows that are still to be covered. */
export function sectionsOf(grid: Grid, rows: Rows, plan: SectionPlan, pace: Pace): Section[] {
  const { day } = grid.model;
  const homes = homesOf(day);
  const all = [...rows.task.keys()].filter((row) => rows.demand[row] > 0);
  return separateProblems(day, all, (row) => rows.task[row]).map((live) => {
    const open = live.filter((row) => (plan.links?.previous[row] ?? -1) < 0);
    const starts = groupBy(open, (row) => homes[day.home[rows.task[row]]]);
    const [slot, finest] = slotsFor(grid, rows, live, open, plan, Math.min(starts.size, plan.mostHomes));
    const network = new Network(grid, rows, { ...plan, live, slot });
    pace.walk(network.tape.count / OPS_PER_STEP);
    return { table: new Table(network), starts, isFinest: slot === finest };
  });
}

/** The slot that suits the plan, and the finest that memory allows. */
function slotsFor(
  grid: Grid,
  rows: Rows,
  live: number[],
  open: number[],
  plan: SectionPlan,
  homes: number,
): Seconds[] {
  const { day } = grid.model;
  const { all, next } = grid.phases;
  const tasks = open.map((row) => rows.task[row]);
  const [place] = tasks.map((task) => day.from[task]);
  const departures = new Set(tasks.map((task) => `${day.start[task]} ${day.from[task]}`)).size;
  const places = [...new Set(tasks.map((task) => day.from[task]))];
  const classes = grid.gapClasses(place ?? 0, place ?? 0, true);
  const moves = classes.reduce(
    (sum, { step }) => sum + all.filter((_, phase) => next[phase * STEP_COUNT + step] >= 0).length,
    0,
  );
  const reached = places.filter(
    (there) => grid.gapClasses(place, there, true).length > 0 && plan.travels?.(place, there) !== false,
  ).length;
  // Only about half of the windows hold a departure, or lie within a duty's reach.
  const vectors = (departures * moves * (0.5 * reached + 6) + 6 * live.length * all.length) / 4;
  const words = (2 * departures + live.length) * all.length + 2.5 * departures * moves;
  const minutes = grid.rates.longestClock / 60;
  const forTime = (minutes * homes * vectors) / (plan.stepsPerRow * live.length * VECTORS_PER_STEP);
  const finest = Math.max((minutes * words) / MOST_WORDS, plan.travels ? FINEST_GUIDE : 0);
  return [Math.max(finest, Math.min(forTime, COARSEST_FOR_TIME)), finest].map(
    (wanted) => 60 * (SLOT_MINUTES.find((minutes) => minutes >= wanted) ?? 240),
  );
}
