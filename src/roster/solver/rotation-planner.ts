import type { Random } from "../../solver/random.js";
import { type Arc, dayGraph } from "./day-graph.js";
import { type Engine, IntegerProgram } from "./integer-program.js";
import type { Group, RosterModel } from "./model.js";
import { demandOf, type Floor, type Labeller, labellerOf, type Plan, type Planner } from "./plan.js";

const MOST_ARCS = 30_000;
const MOST_TRIES = 30;
/** With integer flows on a graph this small, these take longer than the search that they would shorten. */
const QUICK = { mip_heuristic_run_feasibility_jump: false, mip_detect_symmetry: false };

/**
 * A rotation is a closed walk through the day graph. HiGHS finds how often it takes each arc, and an Euler tour puts
 * the arcs in order. A flow may fall into several tours, so what it proves is a bound, and a plan may need retries.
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
    const { bound } = this.program(0, Infinity, weeks).solve(this.engine, QUICK);
    if (bound < Infinity) return { uncovered: 0, lines: Math.max(0, Math.ceil(bound - 1e-6)) };
    const uncoveredCost = 8 * this.group.size + 1;
    const partial = this.program(0, Infinity, weeks, uncoveredCost).solve(this.engine, QUICK);
    const least = Math.max(0, Math.ceil(partial.bound - 1e-6));
    return { uncovered: Math.max(1, Math.floor(least / uncoveredCost)), lines: least % uncoveredCost };
  }

  isPossible(lines: number): boolean {
    return !this.arcs || this.program(lines, lines, () => 0).solve(this.engine, QUICK).bound < Infinity;
  }

  fewestLoneDays(least: number, most: number): number {
    if (!this.arcs) return 0;
    return Math.max(0, Math.ceil(this.program(least, most, loneCost).solve(this.engine, QUICK).bound - 1e-6));
  }

  plan(lines: number): Plan | null {
    const { arcs, random } = this;
    if (!arcs) return null;
    let uncoveredCost: number | undefined;
    let program = this.program(lines, lines, loneCost);
    let best: Arc[][] | null = null;
    for (let tries = 0; tries < MOST_TRIES && best?.length !== 1 && !this.engine.shouldStop(); tries++) {
      const { values, bound } = program.solve(this.engine, { ...QUICK, random_seed: random.below(2 ** 30) });
      if (!values) {
        if (!best && uncoveredCost) return null;
        if (!best && bound === Infinity) uncoveredCost = 4 * lines + 1;
        program = this.program(lines, lines, loneCost, uncoveredCost);
        continue;
      }
      const tours = toursOf(arcs, values, random);
      if (!best || tours.length < best.length) best = tours;
      // The next flow must leave the smallest tour. That can rule out every flow, and then the search starts afresh.
      const inside = new Set(tours.toSorted((a, b) => a.length - b.length)[0]?.map(({ from }) => from));
      const cut = program.addRow(1, Infinity);
      for (const [column, { from, to }] of arcs.entries())
        if (inside.has(from) && !inside.has(to)) program.add(cut, column, 1);
    }
    if (!best) return null;
    const labels = best.flat().map(({ label }) => label);
    const patterns = Array.from({ length: lines }, (_, line) => labels.slice(7 * line, 7 * line + 7));
    return { patterns, labelOf: this.labelOf };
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

/** Hierholzer's method: one closed walk, from a Monday, for each connected part of the flow. */
function toursOf(arcs: Arc[], flow: number[], random: Random): Arc[][] {
  const unused = new Map<number, Arc[]>();
  const taken = random.shuffle(arcs.flatMap((arc, index) => Array<Arc>(flow[index]).fill(arc)));
  for (const arc of taken)
    unused
      .set(arc.from, unused.get(arc.from) ?? [])
      .get(arc.from)
      ?.push(arc);
  const tours: Arc[][] = [];
  for (const { from: start } of taken.filter(({ day }) => day === 0)) {
    const [path, tour]: Arc[][] = [[], []];
    for (;;) {
      const next = unused.get(path.at(-1)?.to ?? start)?.pop();
      if (next) path.push(next);
      else if (path.length > 0) tour.push(path.pop() as Arc);
      else break;
    }
    if (tour.length > 0) tours.push(tour.reverse());
  }
  return tours;
}
