import type { Model } from "../../model.js";
import { Random } from "../../random.js";
import { Labels } from "../pricing/labels.js";
import { ARC, LABEL, MARK } from "../pricing/layout.js";
import type { Network } from "../pricing/network.js";
import { vehiclesMatter } from "../rows.js";
import { CELLS_PER_STEP, Completions } from "./completions.js";
import { StateMemo } from "./state-memo.js";

const { ARC_SIZE, SOURCE } = ARC;
const { LABEL_SIZE, MARKS } = LABEL;
const { HAD_REST } = MARK;

const STEPS_BETWEEN_CHECKS = 50_000;

export interface FoundDuty {
  rows: number[];
  cost: number;
  /** Reduced cost plus margin times cost. */
  slack: number;
}

export interface WalkListener {
  onDuty(duty: FoundDuty): void;
  /** Called now and then with the share of the walk done. False abandons it. */
  onProgress(share: number): boolean;
}

/**
 * Walks every legal duty whose reduced cost plus `margin` times its cost is below `allowance`: an exact
 * depth-first search, pruned by completion bounds. While it runs, `margin` may rise and duals may be lowered.
 */
export class DutyWalk {
  margin = 0;
  allowance = 0;
  readonly duals: Float64Array;
  /** The steps it took to get ready. */
  readonly tableSteps: number;
  private readonly network: Network;
  private readonly model: Model;
  private readonly categoryPrices: Float64Array;
  private readonly leastCategoryPrice: number;
  private readonly completions: Completions;
  private completionsByWork: Completions | null = null;
  private readonly tableAllowance: number;
  private readonly labels: Labels;
  private readonly hasDirectArcs: boolean;
  /** By node: the arcs out of it. Once `roughRests` has the node, they are sorted by it. */
  private readonly arcsFrom: Int32Array[];
  private readonly roughRests: (Float64Array | undefined)[] = [];
  private readonly targetOf: Int32Array;
  private readonly pathRows: number[] = [];
  private readonly pathTasks: number[] = [];
  private memo: StateMemo | null = null;
  private ownSteps = 0;
  private nextCheck = 0;
  private share = 0;
  private isAbandoned = false;

  constructor(
    network: Network,
    duals: Float64Array,
    categoryPrices: Float64Array,
    leastPrice: number,
    tableAllowance: number,
  ) {
    this.tableAllowance = tableAllowance;
    this.network = network;
    this.model = network.model;
    this.duals = duals.slice();
    this.categoryPrices = categoryPrices;
    this.leastCategoryPrice = leastPrice;
    this.completions = new Completions(network, duals, tableAllowance, false);
    this.tableSteps = this.steps;
    this.labels = new Labels(this.model.day, network.rows.count + 1);
    this.hasDirectArcs = vehiclesMatter(this.model);
    this.targetOf = new Int32Array(network.arcCount);
    const counts = new Int32Array(network.rowsAt.length);
    for (let arc = 0; arc < network.arcCount; arc++) counts[network.arcs[arc * ARC_SIZE + SOURCE]]++;
    this.arcsFrom = Array.from(counts, (count) => new Int32Array(count));
    for (let node = 0; node < counts.length; node++) {
      for (let arc = network.firstArc[node]; arc < network.endArc[node]; arc++) {
        const source = network.arcs[arc * ARC_SIZE + SOURCE];
        this.targetOf[arc] = node;
        this.arcsFrom[source][--counts[source]] = arc;
      }
    }
  }

  get steps(): number {
    return this.ownSteps + (this.completions.steps + (this.completionsByWork?.steps ?? 0)) / CELLS_PER_STEP;
  }

  /** With `skipsTwins`, a duty is passed over when one as good with the same future was walked. False if abandoned. */
  run(listener: WalkListener, skipsTwins: boolean): boolean {
    const { network, labels } = this;
    const { day } = this.model;
    this.memo = skipsTwins && statesAreWhole(this.model) ? new StateMemo(network.rows.count) : null;
    this.isAbandoned = false;
    // Early rows start far more duties than late ones, so only a mixed order makes the share done mean much.
    const departures = new Random(0).shuffle([
      ...new Set(network.live.map((row) => network.departureOf[row])),
    ]);
    departures
      .flatMap((node) => network.rowsAt[node])
      .forEach((row, index) => {
        const task = network.rows.task[row];
        this.share = index / network.live.length;
        labels.aim(day.start[task], day.end[task], day.driving[task], day.opensBlock[task] === 1);
        if (!this.isAbandoned && labels.open(day.from[task])) this.visit(0, row, listener);
      });
    return !this.isAbandoned;
  }

  /** Adds a second table of completions, which takes as long to fill as the first. False if none would help. */
  sharpen(): boolean {
    const { flat } = this.model.day;
    if (this.completionsByWork || Math.min(flat.mealMin, flat.splitMin) === Infinity) return false;
    this.completionsByWork = new Completions(this.network, this.duals, this.tableAllowance, true);
    return true;
  }

  /** Lowers the duals of the duty just reported, evenly, by `amount` in all. */
  lowerDuals(duty: FoundDuty, amount: number): void {
    duty.rows.forEach((row, depth) => {
      this.duals[row] -= amount / duty.rows.length;
      this.labels.balance[depth] += (amount * (depth + 1)) / duty.rows.length;
    });
  }

  /** Stores the draft at `depth` and searches on from it. */
  private visit(depth: number, row: number, listener: WalkListener): void {
    const { network, labels, memo } = this;
    const at = depth * LABEL_SIZE;
    const task = network.rows.task[row];
    labels.commit(depth, row, this.duals[row]);
    this.ownSteps += 2;
    const node = this.hasDirectArcs ? row : network.arrivalOf[row];
    const remembers = memo !== null && !(labels.fields[at + MARKS] & HAD_REST);
    if (remembers && memo.covers(node, labels.fields, at, labels.balance[depth])) return;
    const allowance = this.allowance - this.leastCategoryPrice;
    if (this.mayBeat(row, this.model.day.end[task], labels.fields, at, labels.balance[depth])) {
      this.pathRows[depth] = row;
      this.pathTasks[depth] = task;
      const closingCost = labels.closingCost(depth, task, true);
      if (closingCost < allowance) this.report(depth, remembers ? closingCost : Infinity, listener);
      this.follow(depth, row, listener);
      if (network.arrivalOf[row] !== row) this.follow(depth, network.arrivalOf[row], listener);
      if (remembers) memo.record(node, labels.fields, at, labels.balance[depth]);
    }
  }

  /**
   * A label that stands in for others of its state must answer for its own reading of the meal break,
   * `asRead`, even where the rules would have this duty take a dearer one.
   */
  private report(depth: number, asRead: number, listener: WalkListener): void {
    const { model } = this;
    const cost = model.costOf(this.pathTasks, depth + 1);
    this.ownSteps += 4;
    if (cost === Infinity) return;
    const price = model.limits.priceOf(model.evaluator, this.pathTasks[0], this.categoryPrices);
    const rows = this.pathRows.slice(0, depth + 1);
    const worth = rows.reduce((sum, row) => sum + this.duals[row], 0);
    const slack = (1 + this.margin) * Math.min(cost, asRead + worth) + price - worth;
    if (slack < this.allowance) listener.onDuty({ rows, cost, slack });
  }

  private follow(depth: number, source: number, listener: WalkListener): void {
    const { network, labels } = this;
    const { day, referenceNext } = this.model;
    const task = this.pathTasks[depth];
    const rests = this.roughRests[source] ?? this.sortArcsFrom(source);
    const arcs = this.arcsFrom[source];
    const leastCost = day.tariff.dutyCost + day.tariff.payRate * day.tariff.guarantee;
    const prefix =
      this.completions.roughPrefix(labels.fields, depth * LABEL_SIZE, 0, day.end[task]) +
      this.leastCategoryPrice;
    for (let index = 0; index < arcs.length && !this.isAbandoned; index++) {
      if (prefix + labels.balance[depth] + rests[index] + this.margin * leastCost >= this.allowance) break;
      const arc = arcs[index];
      const isDirect = network.isDirect(arc);
      const target = this.targetOf[arc];
      if (target >= network.rows.count && !this.mayDepart(depth, arc)) continue;
      for (const row of network.rowsAt[target]) {
        const next = network.rows.task[row];
        const hasOwnArc =
          this.hasDirectArcs && (day.block[next] === day.block[task] || referenceNext[task] === next);
        if (hasOwnArc && !isDirect) continue;
        labels.aim(day.start[next], day.end[next], day.driving[next], day.opensBlock[next] === 1);
        labels.useArc(network, arc);
        this.ownSteps++;
        if (labels.cross(depth)) this.visit(depth + 1, row, listener);
      }
      if (this.ownSteps >= this.nextCheck) {
        this.nextCheck = this.ownSteps + STEPS_BETWEEN_CHECKS;
        if (!listener.onProgress(this.share)) this.isAbandoned = true;
      }
    }
  }

  /** One test for all the rows of a shared departure. */
  private mayDepart(depth: number, arc: number): boolean {
    const { network, labels } = this;
    const departure = this.targetOf[arc];
    const start = this.model.day.start[network.taskAt(departure)];
    labels.aim(start, start, 0, true);
    labels.useArc(network, arc);
    this.ownSteps++;
    return labels.cross(depth) && this.mayBeat(departure, start, labels.draft, 0, labels.draftBalance);
  }

  private mayBeat(node: number, now: number, fields: Int32Array, at: number, balance: number): boolean {
    const allowance = this.allowance - this.leastCategoryPrice;
    return (
      this.completions.mayBeat(node, now, fields, at, balance, this.margin, allowance) &&
      (this.completionsByWork?.mayBeat(node, now, fields, at, balance, this.margin, allowance) ?? true)
    );
  }

  private sortArcsFrom(source: number): Float64Array {
    const arcs = this.arcsFrom[source];
    const rests = Float64Array.from(arcs, (arc) => this.completions.roughRest[arc]);
    const order = Array.from(arcs.keys())
      .filter((index) => rests[index] < Infinity)
      .sort((a, b) => rests[a] - rests[b]);
    const sorted = Float64Array.from(order, (index) => rests[index]);
    this.ownSteps += 4 * arcs.length;
    this.arcsFrom[source] = Int32Array.from(order, (index) => arcs[index]);
    this.roughRests[source] = sorted;
    return sorted;
  }
}

/** Whether two labels with the same state, and no rest behind them, are sure to have the same future. */
function statesAreWhole({ day, limits }: Model): boolean {
  const excusesDriving = day.breaks.proportionalDivisor > 0 || day.breaks.shortDaySpan > 0;
  const needsFirstDepot = !day.flat.singleDepot && limits.rows.some((row) => row.kind === "DEPOT_MAX_DUTIES");
  const readingSetsType =
    day.flat.mealMin < Infinity && limits.rows.some((row) => !row.kind.endsWith("DUTIES"));
  return !excusesDriving && !needsFirstDepot && !readingSetsType && day.tolls.least.shortestPiece === 0;
}
