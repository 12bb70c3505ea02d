import type { Random } from "../../solver/random.js";
import { type Arc, dayGraph, toursOf } from "./day-graph.js";
import { type Engine, IntegerProgram } from "./integer-program.js";
import type { Group, RosterModel } from "./model.js";
import { demandOf, type Floor, type Labeller, labellerOf, type Plan, type Planner } from "./plan.js";
import { WalkSearch } from "./walk-search.js";

const MOST_ARCS = 30_000;
const MOST_TRIES = 30;
const WALK_TRIES = 5;
/** In steps times arcs, for each try. */
const WALK_EFFORT = 2_000_000;
const MOST_WALK_STEPS = 6000;
/** In lines squared times arcs, which is the work of laying a first walk. */
const LARGEST_WALK = 1e8;

/**
 * A rotation is a closed walk through the day graph. Where any will do, a search among walks is quickest. Otherwise HiGHS
 * finds how often the best takes each arc, and an Euler tour puts the arcs in order. A flow may fall into several tours, so
 * what it proves is a bound, and a plan may need retries.
 */
export class RotationPlanner implements Planner {
  private readonly labelOf: Labeller;
  private readonly arcs: Arc[] | null;

  constructor(
    model: RosterModel,
    private readonly group: Group,
    private readonly engine: Engine,
    private readonly random: Random,
  ) {
    this.labelOf = labellerOf(model);
    const labels = demandOf(group, this.labelOf).map((byLabel) => [...byLabel.keys()]);
    this.arcs = dayGraph(model.flat, labels, MOST_ARCS);
  }

  floor(): Floor {
    if (!this.arcs) return { uncovered: 0, lines: 0 };
    const weeks = (arc: Arc): number => (arc.day === 0 ? 1 : 0);
    const { bound } = this.program(0, Infinity, weeks).solve(this.engine);
    if (bound < Infinity) return { uncovered: 0, lines: Math.max(0, Math.ceil(bound - 1e-6)) };
    const uncoveredCost = 8 * this.group.size + 1;
    const partial = this.program(0, Infinity, weeks, uncoveredCost).solve(this.engine);
    const least = Math.max(0, Math.ceil(partial.bound - 1e-6));
    return { uncovered: Math.max(1, Math.floor(least / uncoveredCost)), lines: least % uncoveredCost };
  }

  isPossible(lines: number): boolean {
    return !this.arcs || this.program(lines, lines, () => 0).solve(this.engine).bound < Infinity;
  }

  fewestLoneDays(least: number, most: number): number {
    if (!this.arcs) return 0;
    return Math.max(0, Math.ceil(this.program(least, most, loneCost).solve(this.engine).bound - 1e-6));
  }

  plan(lines: number): Plan | null {
    const { arcs } = this;
    if (!arcs) return null;
    const walk = (): Arc[][] | null => this.searchedTours(arcs, lines);
    const flow = (): Arc[][] | null => this.flowTours(arcs, lines);
    const [first, second] = arcs.some(loneCost) ? [flow, walk] : [walk, flow];
    let tours = first();
    if (tours?.length !== 1) tours = second() ?? tours;
    if (!tours) return null;
    const labels = tours.flat().map(({ label }) => label);
    const patterns = Array.from({ length: lines }, (_, line) => labels.slice(7 * line, 7 * line + 7));
    return { patterns, labelOf: this.labelOf };
  }

  /** One tour that covers every duty, or null. */
  private searchedTours(arcs: Arc[], lines: number): Arc[][] | null {
    const { days } = this.group;
    if (lines ** 2 * arcs.length > LARGEST_WALK || days.some(({ length }) => length > lines)) return null;
    const byLabel = demandOf(this.group, this.labelOf);
    const demand = (day: number, label: string | null): number =>
      label === null ? lines - days[day].length : (byLabel[day].get(label)?.length ?? 0);
    const steps = Math.min(MOST_WALK_STEPS, WALK_EFFORT / arcs.length, 100 * lines ** 2);
    for (let tries = 0; tries < WALK_TRIES && lines > 0 && !this.engine.shouldStop(); tries++) {
      const walk = new WalkSearch(arcs, demand, lines, this.random).find(steps, this.engine.shouldStop);
      if (walk) return [walk];
    }
    return null;
  }

  /** As few tours as were found, which cover all the duties that so many lines can. */
  private flowTours(arcs: Arc[], lines: number): Arc[][] | null {
    const { random } = this;
    let uncoveredCost: number | undefined;
    let program = this.program(lines, lines, loneCost);
    let best: Arc[][] | null = null;
    for (let tries = 0; tries < MOST_TRIES && best?.length !== 1 && !this.engine.shouldStop(); tries++) {
      const { values, bound } = program.solve(this.engine, { random_seed: random.below(2 ** 30) });
      if (!values) {
        if (!best && uncoveredCost) return null;
        if (!best && bound === Infinity) uncoveredCost = 4 * lines + 1;
        program = this.program(lines, lines, loneCost, uncoveredCost);
        continue;
      }
      const tours = toursOf(arcs, values, random).map((tour) => tour.map((index) => arcs[index]));
      if (!best || tours.length < best.length) best = tours;
      // The next flow must leave the smallest tour. That can rule out every flow, and then the search starts afresh.
      const inside = new Set(tours.toSorted((a, b) => a.length - b.length)[0]?.map(({ from }) => from));
      const cut = program.addRow(1, Infinity);
      for (const [column, { from, to }] of arcs.entries())
        if (inside.has(from) && !inside.has(to)) program.add(cut, column, 1);
    }
    return best;
  }

  private program(
    least: number,
    most: number,
    costOf: (arc: Arc) => number,
    uncoveredCost?: number,
  ): IntegerProgram {
    const program = new IntegerProgram();
    const lines = program.addRow(least, most);
    const demand = demandOf(this.group, this.labelOf).map(
      (byLabel) =>
        new Map([...byLabel].map(([label, { length }]) => [label, program.addRow(length, length)])),
    );
    const balances = new Map<number, number>();
    const balanceOf = (node: number): number => {
      if (!balances.has(node)) balances.set(node, program.addRow(0, 0));
      return balances.get(node) as number;
    };
    for (const arc of this.arcs ?? []) {
      const column = program.addColumn(costOf(arc), [balanceOf(arc.to)]);
      program.add(balanceOf(arc.from), column, -1);
      if (arc.day === 0) program.add(lines, column, 1);
      if (arc.label !== null) program.add(demand[arc.day].get(arc.label) as number, column, 1);
    }
    if (uncoveredCost)
      for (const row of demand.flatMap((each) => [...each.values()])) program.addColumn(uncoveredCost, [row]);
    return program;
  }
}

function loneCost({ endsLoneDay }: Arc): number {
  return endsLoneDay ? 1 : 0;
}
