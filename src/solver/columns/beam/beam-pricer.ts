import type { Random } from "../../random.js";
import type { Master } from "../master/master.js";
import { tuning } from "../tuning.js";
import { ArcSampler } from "./arc-sampler.js";
import { Buckets } from "./buckets.js";
import { Contest } from "./contest.js";
import { Labels } from "./labels.js";
import { ARC, ARC_FLAG, LABEL } from "./layout.js";
import type { Network } from "./network.js";

const { LABEL_SIZE, SIGN_ON, UNPAID_TIME, REST_CREDIT, NIGHT_ORIGIN, PARENT, ROW, SPLITS, CENTRED_AT } =
  LABEL;
const { ARC_SIZE, FLAGS, IDLE, SOURCE, UNPAID } = ARC;
const { IS_MEAL, IS_REST, IS_SPLIT } = ARC_FLAG;

/** In place of an arc: the duty begins here. */
const NO_ARC = -1;
/** Finished duties put to the evaluator for each column wanted. */
const TRIES_PER_COLUMN = 3;

/** Kinds of label that it tells apart, and the most labels that it keeps at a node. */
const [BUCKETS, WIDTH] = [130, 80];
/** How far behind a node's best a label may be, in typical duties. */
const SLACK = 0.27;

/**
 * Finds duties of negative reduced cost by labelling forward in time. At each node it keeps the best label
 * of each bucket, so it may miss some; what it adds to the master is always legal and exactly priced.
 */
export class BeamPricer {
  /** Labels extended so far, as a measure of effort. */
  steps = 0;
  readonly network: Network;
  private readonly master: Master;
  private readonly random: Random;
  private readonly sampler: ArcSampler;
  private readonly labels: Labels;
  /** By label: the arc that led to it. */
  private readonly labelArc: Int32Array;
  private readonly buckets: Buckets;
  private readonly width: number;
  private readonly workRate: number;
  private readonly nightRate: number;
  /** By arc: the least that crossing it adds to a rank. */
  private readonly arcFloor: Float32Array;
  private readonly arcSource: Int32Array;
  /** A label's reduced cost so far, with pay taken as linear. Labels compete by it. */
  private readonly rank: Float64Array;
  /** By node: its labels, best first. */
  private readonly kept: Int32Array;
  private readonly keptCount: Int32Array;
  private readonly bestRank: Float64Array;
  /** By row: how many labels it has, even if a link keeps them for one follower. */
  private readonly heldCount: Int32Array;
  private readonly linkArcs = new Map<number, number[]>();

  private readonly contest: Contest;
  private slack = 0;
  private leastLimitPrice = [0, 0, 0];
  /** The winners at a shared departure, kept while its rows are visited. */
  private readonly shared = new Map<number, { labels: Int32Array; arcs: Int32Array }>();
  private readonly pathRows: Int32Array;
  private readonly closingCost: Float64Array;

  constructor(network: Network, master: Master, random: Random) {
    const { day } = network.model;
    const { tariff, flat } = day;
    const nodes = network.rowsAt.length;
    this.network = network;
    this.master = master;
    this.random = random;
    this.sampler = new ArcSampler(network, master.pool);
    this.buckets = new Buckets(day, BUCKETS);
    this.width = Math.min(WIDTH, this.buckets.count);
    this.labels = new Labels(day, network.rows.count * this.width);
    // The price of a duty is spread over its work, or long labels would always outrank short ones.
    this.workRate = tariff.payRate + tariff.dutyCost / this.buckets.fullDay;
    this.nightRate = tariff.payRate * (tariff.nightLengthening + tariff.nightPremium);
    this.rank = new Float64Array(network.rows.count * this.width);
    this.labelArc = new Int32Array(this.rank.length);
    this.kept = new Int32Array(nodes * this.width);
    this.keptCount = new Int32Array(nodes);
    this.heldCount = new Int32Array(nodes);
    this.bestRank = new Float64Array(nodes);
    this.contest = new Contest(this.buckets);
    this.pathRows = new Int32Array(network.rows.count);
    this.closingCost = new Float64Array(this.width);
    this.arcFloor = new Float32Array(network.arcCount);
    this.arcSource = new Int32Array(network.arcCount);
    for (let node = 0; node < nodes; node++) {
      const start = day.start[network.taskAt(node)];
      for (let arc = network.firstArc[node]; arc < network.endArc[node]; arc++) {
        const at = arc * ARC_SIZE;
        const gap = start - day.end[network.taskAt(network.arcs[at + SOURCE])];
        const mayBeCredited = (network.arcs[at + FLAGS] & (IS_REST | IS_MEAL | IS_SPLIT)) === IS_REST;
        const unpaid = mayBeCredited
          ? Math.min(network.arcs[at + IDLE], flat.centredCap)
          : network.arcs[at + UNPAID];
        this.arcFloor[arc] =
          network.extraCost[arc] + tariff.spreadRate * gap + this.workRate * (gap - unpaid);
        this.arcSource[arc] = network.arcs[at + SOURCE];
      }
    }
  }

  /** Adds up to so many duties that end at each row, with reduced costs below this. Gives their number. */
  price(perRow: number, below: number): number {
    const { network, master, random } = this;
    this.leastLimitPrice = [0, 1, 2].map((splits) => master.leastLimitPrice(splits));
    this.sampler.nextRound();
    const { demand } = network.rows;
    let added = 0;
    this.buckets.reshuffle(random);
    this.bestRank.fill(Infinity);
    this.keptCount.fill(0);
    this.heldCount.fill(0);
    this.shared.clear();
    for (const row of network.live) {
      this.slack = SLACK * master.scale * (0.7 + 0.6 * random.next());
      if (demand[row] > 0) {
        this.reach(row, master.duals[row]);
        added += this.finish(row, perRow, below);
      }
      const arrival = network.arrivalOf[row];
      if (arrival !== row && network.rowsAt[arrival].at(-1) === row) this.mergeAt(arrival);
    }
    return added;
  }

  private reach(row: number, dual: number): void {
    const { network, labels } = this;
    const { day } = network.model;
    const task = network.rows.task[row];
    const departure = network.departureOf[row];
    const { links, leanings } = this.master;
    const linked = links.previous[row];
    const shares = departure !== row && linked < 0;
    const winners = shares ? (this.shared.get(departure) ?? this.reachShared(departure)) : null;
    const now = day.start[task];
    const night = day.night.upTo(now);
    labels.aim(now, day.end[task], day.driving[task], day.opensBlock[task] === 1);
    if (linked >= 0) this.followLink(linked, row, now, night, day.driving[task]);
    else {
      if (labels.open(day.from[task])) this.enter(NO_ARC, now, night, day.driving[task]);
      for (let index = 0; winners !== null && index < winners.arcs.length; index++) {
        labels.useArc(network, winners.arcs[index]);
        if (labels.cross(winners.labels[index]))
          this.enter(winners.arcs[index], now, night, day.driving[task]);
      }
      if (leanings.before[row] >= 0)
        this.followLink(leanings.before[row], row, now, night, day.driving[task]);
      this.scanArcs(row, now, night, day.driving[task]);
    }

    const count = this.sortWinners(this.width);
    const nightAtEnd = day.night.upTo(day.end[task]);
    for (let index = 0; index < count; index++) {
      const bucket = this.contest.filled[index];
      const stored = row * this.width + index;
      if (this.contest.arc[bucket] === NO_ARC) labels.open(day.from[task]);
      else {
        labels.useArc(network, this.contest.arc[bucket]);
        labels.cross(this.contest.label[bucket]);
        labels.draftBalance -= leanings.between((this.contest.label[bucket] / this.width) | 0, row);
      }
      labels.commit(stored, row, dual);
      this.rank[stored] = labels.balance[stored] + this.timeCost(labels.draft, day.end[task], nightAtEnd);
      this.kept[stored] = stored;
      this.labelArc[stored] = this.contest.arc[bucket];
    }
    this.heldCount[row] = count;
    this.settle(row, links.next[row] < 0 ? count : 0);
  }

  private followLink(before: number, row: number, now: number, night: number, driving: number): void {
    const pair = before * this.network.rows.count + row;
    const arcs = this.linkArcs.get(pair) ?? this.network.arcsBetween(before, row);
    this.linkArcs.set(pair, arcs);
    const reward = this.master.leanings.between(before, row);
    for (const arc of arcs) {
      this.labels.useArc(this.network, arc);
      for (let index = 0; index < this.heldCount[before]; index++) {
        if (!this.labels.cross(before * this.width + index)) continue;
        this.labels.draftBalance -= reward;
        this.enter(arc, now, night, driving);
      }
      this.steps += this.heldCount[before];
    }
  }

  private reachShared(departure: number): { labels: Int32Array; arcs: Int32Array } {
    const { network } = this;
    const { day } = network.model;
    const now = day.start[network.taskAt(departure)];
    let [end, driving] = [Infinity, Infinity];
    for (const row of network.rowsAt[departure]) {
      end = Math.min(end, day.end[network.rows.task[row]]);
      driving = Math.min(driving, day.driving[network.rows.task[row]]);
    }
    this.labels.aim(now, end, driving, true);
    this.contest.leader = 0;
    this.scanArcs(departure, now, day.night.upTo(now), driving);
    const order = this.contest.filled.subarray(0, this.sortWinners(2 * this.width));
    const winners = {
      labels: order.map((bucket) => this.contest.label[bucket]),
      arcs: order.map((bucket) => this.contest.arc[bucket]),
    };
    this.contest.clear();
    this.shared.set(departure, winners);
    return winners;
  }

  private scanArcs(node: number, now: number, night: number, driving: number): void {
    const { network, labels, contest, arcFloor, arcSource, bestRank, rank, kept, slack } = this;
    const arcCount = this.sampler.choose(node, this.random);
    let steps = arcCount;
    for (let index = 0; index < arcCount; index++) {
      const arc = this.sampler.chosen[index];
      const source = arcSource[arc];
      const floor = arcFloor[arc] - slack;
      if (bestRank[source] + floor > contest.leader || this.keptCount[source] === 0) continue;
      labels.useArc(network, arc);
      const last = source * this.width + this.keptCount[source];
      for (let position = source * this.width; position < last; position++) {
        const from = kept[position];
        if (rank[from] + floor > contest.leader) break;
        steps++;
        if (labels.cross(from)) this.enter(arc, now, night, driving);
      }
    }
    this.steps += steps;
  }

  private timeCost(state: Int32Array, now: number, night: number): number {
    const { flat } = this.network.model.day;
    const elapsed = now - state[SIGN_ON];
    const credit =
      state[CENTRED_AT] <= now ? state[REST_CREDIT] : Math.min(state[REST_CREDIT], flat.unpaidCap);
    return (
      this.network.model.day.tariff.spreadRate * elapsed +
      this.workRate * (elapsed - state[UNPAID_TIME] - credit) +
      this.nightRate * (night - state[NIGHT_ORIGIN])
    );
  }

  /** Puts the draft up for its bucket. */
  private enter(arc: number, now: number, night: number, driving: number): void {
    const { draft, draftBalance } = this.labels;
    const rank = draftBalance + this.timeCost(draft, now, night);
    const bucket = this.buckets.of(draft, 0, now, driving);
    this.contest.enter(bucket, rank - this.buckets.bonus, draft[PARENT], arc);
  }

  /** Orders the contest's winners, and says how many to keep. */
  private sortWinners(most: number): number {
    const count = this.contest.sortWinners(this.slack);
    this.steps += this.contest.filledCount + 2 * count;
    return Math.min(most, count);
  }

  private settle(node: number, count: number): void {
    this.keptCount[node] = count;
    if (count > 0) this.bestRank[node] = this.rank[this.kept[node * this.width]];
    this.contest.clear();
  }

  private mergeAt(arrival: number): void {
    const { network, width } = this;
    const now = network.model.day.end[network.taskAt(arrival)];
    for (const row of network.rowsAt[arrival]) {
      for (let own = row * width; own < row * width + this.keptCount[row]; own++) {
        this.contest.enter(
          this.buckets.of(this.labels.fields, own * LABEL_SIZE, now, 0),
          this.rank[own],
          own,
          NO_ARC,
        );
      }
    }
    const count = this.sortWinners(width);
    for (let index = 0; index < count; index++)
      this.kept[arrival * width + index] = this.contest.label[this.contest.filled[index]];
    this.settle(arrival, count);
  }

  /** Offers the master the most promising duties that end with this row. */
  private finish(row: number, wanted: number, below: number): number {
    const { labels, closingCost, master } = this;
    const count = this.keptCount[row];
    for (let index = 0; index < count; index++) {
      const own = row * this.width + index;
      const limitPrice = this.leastLimitPrice[Math.min(2, labels.fields[own * LABEL_SIZE + SPLITS])];
      closingCost[index] = labels.closingCost(own, this.network.rows.task[row], false) + limitPrice;
    }
    let added = 0;
    const notable = Math.max(below, tuning.nearlyUseful * master.scale);
    for (let tries = 0; tries < TRIES_PER_COLUMN * wanted && added < wanted; tries++) {
      let best = -1;
      for (let index = 0; index < count; index++) {
        if (closingCost[index] < (best < 0 ? notable : closingCost[best])) best = index;
      }
      if (best < 0) break;
      const finished = row * this.width + best;
      const gains = closingCost[best] < below;
      closingCost[best] = Infinity;
      for (
        let link = finished;
        this.labelArc[link] !== NO_ARC;
        link = labels.fields[link * LABEL_SIZE + PARENT]
      ) {
        this.sampler.favour(labels.fields[link * LABEL_SIZE + ROW], this.labelArc[link]);
      }
      this.steps += gains ? 20 : 3;
      if (gains && master.offer(this.pathRows, labels.trace(finished, this.pathRows), below)) added++;
    }
    return added;
  }
}
