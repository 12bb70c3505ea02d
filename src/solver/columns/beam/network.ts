import { NO_WAY } from "../../../rules/fast/measures.js";
import type { Model } from "../../model.js";
import type { Links } from "../master/links.js";
import { type Rows, vehiclesMatter } from "../rows.js";
import { ARC, ARC_FLAG } from "./layout.js";

const { ARC_SIZE, SOURCE, FLAGS, IDLE, UNPAID, UNPAID_NIGHT } = ARC;
const { CHANGES_VEHICLE, STAYS_ON_VEHICLE, IS_MEAL, IS_SPLIT, IS_REST, IS_DIRECT } = ARC_FLAG;

/**
 * Which row can follow which. Rows that start at one time and place share a *departure* node, and rows that
 * end at one share an *arrival* node, so a dense day needs few arcs. Arcs between those nodes assume a change
 * of vehicle; a row that can do better (same block, or the reference's next task) has a direct arc as well.
 * A row is its own node, and also its departure or arrival when it shares none. A gap that could be the meal
 * break has an arc for each reading. Linked rows have only the direct arc between them.
 */
export class Network {
  /** The rows still to cover, rising. */
  readonly live: number[];
  readonly departureOf: Int32Array;
  readonly arrivalOf: Int32Array;
  /** By node. */
  readonly rowsAt: number[][];
  /** By node, the arcs into it, shortest gap first. */
  readonly firstArc: Int32Array;
  readonly endArc: Int32Array;
  arcs = new Int32Array(1024 * ARC_SIZE);
  /** By arc: the cost of its travel, vehicle change, split and departure from the reference. */
  extraCost = new Float64Array(1024);
  arcCount = 0;

  readonly model: Model;
  readonly rows: Rows;
  private readonly links: Links;
  private readonly longestGap: number;

  constructor(model: Model, rows: Rows, links: Links) {
    const { day } = model;
    const { flat, tolls } = day;
    this.model = model;
    this.rows = rows;
    this.links = links;
    this.live = [...rows.task.keys()].filter((row) => rows.demand[row] > 0);
    this.rowsAt = Array.from(rows.task, (_, row) => [row]);
    this.departureOf = this.group(day.start, day.from, links.previous);
    this.arrivalOf = this.group(day.end, day.to, links.next);
    this.firstArc = new Int32Array(this.rowsAt.length);
    this.endArc = new Int32Array(this.rowsAt.length);
    const beyondMeal = Math.max(flat.mealOverSpread, flat.mealMaxBefore, flat.mealMaxAfter);
    this.longestGap = Math.min(
      tolls.most.spread,
      flat.travelMode === "TIMED" ? Infinity : Math.max(flat.mealMax, beyondMeal),
    );
    this.connect();
  }

  /** Any one task of a node: they all agree on what its arcs depend on. */
  taskAt(node: number): number {
    return this.rows.task[this.rowsAt[node][0]];
  }

  isDirect(arc: number): boolean {
    return (this.arcs[arc * ARC_SIZE + FLAGS] & IS_DIRECT) !== 0;
  }

  /** The direct arcs from one row to another if it has any, else those between their shared nodes. */
  arcsBetween(before: number, after: number): number[] {
    const found = (source: number, node: number): number[] => {
      const arcs: number[] = [];
      for (let arc = this.firstArc[node]; arc < this.endArc[node]; arc++) {
        if (this.arcs[arc * ARC_SIZE + SOURCE] === source) arcs.push(arc);
      }
      return arcs;
    };
    const direct = found(before, after).filter((arc) => this.isDirect(arc));
    return direct.length > 0
      ? direct
      : found(this.arrivalOf[before], this.departureOf[after]).filter((arc) => !this.isDirect(arc));
  }

  private group(time: Int32Array, place: Int32Array, linked: Int32Array): Int32Array {
    const { day } = this.model;
    const nodeOf = Int32Array.from(this.rows.task.keys());
    const groups = new Map<number, number[]>();
    for (const row of this.live) {
      const task = this.rows.task[row];
      // A task of no length would follow itself through a shared node.
      if (day.start[task] === day.end[task] || linked[row] >= 0) continue;
      const depot = day.flat.singleDepot ? day.depot[task] : 0;
      const key = (time[task] * day.sites.places.length + place[task]) * day.depots.length + depot;
      const group = groups.get(key);
      if (group) group.push(row);
      else groups.set(key, [row]);
    }
    for (const group of groups.values()) {
      if (group.length === 1) continue;
      const node = this.rowsAt.push(group) - 1;
      for (const row of group) nodeOf[row] = node;
    }
    return nodeOf;
  }

  private connect(): void {
    const { day, referenceNext } = this.model;
    const { task: taskOf, demand } = this.rows;
    const { next: linkedNext, previous: linkedPrevious } = this.links;
    const ends = this.live.filter((row) => linkedNext[row] < 0);
    const arrivals = [...new Set(ends.map((row) => this.arrivalOf[row]))];
    arrivals.sort((a, b) => day.end[this.taskAt(a)] - day.end[this.taskAt(b)]);
    const arrivalTask = Int32Array.from(arrivals, (node) => this.taskAt(node));
    const direct = new Map<number, number[]>(this.live.map((row) => [row, []]));
    if (vehiclesMatter(this.model)) {
      for (const row of ends.toReversed()) {
        const task = taskOf[row];
        const followers = new Set([referenceNext[task]]);
        for (let next = day.nextInBlock[task]; next >= 0; next = day.nextInBlock[next]) followers.add(next);
        for (const follower of followers) {
          const target = this.rows.rowOf(follower);
          if (target !== undefined && demand[target] > 0) direct.get(target)?.push(row);
        }
      }
    }

    let arrived = 0;
    const addSharedArcs = (task: number): void => {
      while (arrived < arrivals.length && day.end[arrivalTask[arrived]] <= day.start[task]) arrived++;
      for (let index = arrived - 1; index >= 0; index--) {
        const before = arrivalTask[index];
        if (day.start[task] - day.end[before] > this.longestGap) break;
        if (before < task) this.addArcs(arrivals[index], before, task, false);
      }
    };
    for (const row of this.live) {
      const task = taskOf[row];
      const departure = this.departureOf[row];
      if (departure !== row && this.rowsAt[departure][0] === row) {
        this.firstArc[departure] = this.arcCount;
        addSharedArcs(task);
        this.endArc[departure] = this.arcCount;
      }
      this.firstArc[row] = this.arcCount;
      const linked = linkedPrevious[row];
      for (const source of linked < 0 ? (direct.get(row) ?? []) : [linked])
        this.addArcs(source, taskOf[source], task, true);
      if (departure === row && linked < 0) addSharedArcs(task);
      this.endArc[row] = this.arcCount;
    }
  }

  private addArcs(source: number, before: number, after: number, isDirect: boolean): void {
    const { day, referenceNext, departurePrice } = this.model;
    const { flat, tolls, tariff } = day;
    const gap = day.start[after] - day.end[before];
    const stays = isDirect && day.nextInBlock[before] === after;
    const changes = !isDirect || day.block[before] !== day.block[after];
    let travel = 0;
    let needsMeal = false;
    if (!stays && day.to[before] !== day.from[after]) {
      if (flat.travelMode === "NEVER") return;
      needsMeal = flat.travelMode === "DURING_MEAL_BREAK";
      travel = needsMeal ? 0 : day.sites.travelTime(day.to[before], day.from[after]);
    }
    if (travel === NO_WAY || gap < travel || gap > this.longestGap) return;
    if (changes && gap < day.sites.changeover(day.to[before], day.from[after])) return;
    if (flat.singleDepot && day.depot[before] !== day.depot[after]) return;
    const idle = gap - travel;
    const isSplit = idle >= flat.splitMin;
    if (isSplit && (idle > tolls.most.longestSplit || tolls.most.splits === 0)) return;

    const flags =
      (changes ? CHANGES_VEHICLE : 0) |
      (isDirect ? IS_DIRECT : 0) |
      (stays ? STAYS_ON_VEHICLE : 0) |
      (isSplit ? IS_SPLIT : 0) |
      (idle >= flat.restMin && (!isSplit || flat.splitsAreRests) ? IS_REST : 0);
    const cost =
      travel * tariff.travelRate +
      (changes ? tariff.changeCost : 0) +
      (isSplit ? tariff.splitCost + tariff.splitAllowance * tariff.payRate : 0) +
      (isDirect && referenceNext[before] === after ? 0 : departurePrice);
    if (!needsMeal) this.push(source, before, flags, idle, isSplit ? idle : 0, cost);
    if (idle >= flat.mealMin && idle <= flat.mealMax) {
      this.push(
        source,
        before,
        flags | IS_MEAL,
        idle,
        isSplit ? idle : Math.min(idle, flat.mealMaxUnpaid),
        cost,
      );
    }
  }

  private push(
    source: number,
    before: number,
    flags: number,
    idle: number,
    unpaid: number,
    cost: number,
  ): void {
    if (this.arcCount === this.extraCost.length) {
      const [arcs, extraCost] = [this.arcs, this.extraCost];
      this.arcs = new Int32Array(2 * arcs.length);
      this.arcs.set(arcs);
      this.extraCost = new Float64Array(2 * extraCost.length);
      this.extraCost.set(extraCost);
    }
    const { night, end } = this.model.day;
    const at = this.arcCount * ARC_SIZE;
    this.arcs[at + SOURCE] = source;
    this.arcs[at + FLAGS] = flags;
    this.arcs[at + IDLE] = idle;
    this.arcs[at + UNPAID] = unpaid;
    this.arcs[at + UNPAID_NIGHT] = unpaid > 0 ? night.between(end[before], end[before] + unpaid) : 0;
    this.extraCost[this.arcCount++] = cost;
  }
}
