import { BREAK_TAKEN } from "../../../rules/fast/break-patterns.js";
import type { Day } from "../../../rules/fast/day.js";
import { NO_WAY } from "../../../rules/fast/measures.js";
import { ARC, ARC_FLAG, LABEL, MARK } from "./layout.js";
import type { Network } from "./network.js";

const { ARC_SIZE, FLAGS, IDLE, SOURCE, UNPAID, UNPAID_NIGHT } = ARC;
const { CHANGES_VEHICLE, IS_MEAL, IS_REST, IS_SPLIT, STAYS_ON_VEHICLE } = ARC_FLAG;
const { LABEL_SIZE, PARENT, ROW, SIGN_ON, DEADLINE, MARKS, UNPAID_TIME, REST_CREDIT, NIGHT_ORIGIN } = LABEL;
const { DRIVING, SINCE_BREAK, PATTERN, PAUSES, STRETCH_START, PIECE_DUE, CHANGES, SPLITS, HOME } = LABEL;
const { CREDITED_AT, CENTRED_AT } = LABEL;
const { HAD_MEAL, HAD_REST, HAD_LONG_REST, OVERDROVE, PIECE_OPENS_BLOCK } = MARK;

const NEVER = 2 ** 30;

/**
 * Partial duties, each a chain of labels. Extension is optimistic: it drops a label only when no duty that
 * begins so is legal, and never overstates work. The evaluator has the last word on a finished duty.
 *
 * To extend: `aim` at a task, `useArc`, then `cross` any number of labels. Each `cross` leaves its result in
 * `draft`, as of the task's start; `commit` adds the task and stores it.
 */
export class Labels {
  readonly fields: Int32Array;
  /** Extra costs less duals. Pay and spread are worked out from the state. */
  readonly balance: Float64Array;
  readonly draft = new Int32Array(LABEL_SIZE);
  draftBalance = 0;

  private readonly day: Day;
  private readonly longRest: number;
  private readonly tracksDriving: boolean;
  private readonly mayOverdrive: boolean;
  private readonly mealDue: number;
  /** Work from which a duty with no rest yet can no longer rest in time. */
  private readonly restDue: number;
  private start = 0;
  private end = 0;
  private driving = 0;
  private opensBlock = false;
  private gapStart = 0;
  private closesBlock = false;
  private flags = 0;
  private idle = 0;
  private unpaid = 0;
  private unpaidNight = 0;
  private pause = 0;
  private grade = 0;
  private extraCost = 0;

  constructor(day: Day, capacity: number) {
    const { flat, tolls, breaks } = day;
    this.day = day;
    this.fields = new Int32Array(capacity * LABEL_SIZE);
    this.balance = new Float64Array(capacity);
    this.longRest = Math.min(...flat.requirements.map(({ longest }) => longest || Infinity));
    this.tracksDriving = tolls.most.driving < Infinity;
    this.mayOverdrive = breaks.proportionalDivisor > 0 || breaks.shortDaySpan > 0;
    this.mealDue = Math.min(tolls.most.spread, Math.max(flat.mealOverSpread, flat.mealMaxBefore), NEVER);
    this.restDue = Math.min(
      ...flat.requirements.map((need) => Math.max(need.over + 1, need.firstWithin + 1)),
    );
  }

  /** For a shared departure, pass the least end and driving of its tasks, and say that one may open a block. */
  aim(start: number, end: number, driving: number, opensBlock: boolean): void {
    this.start = start;
    this.end = end;
    this.driving = driving;
    this.opensBlock = opensBlock;
  }

  useArc(network: Network, arc: number): void {
    const { breaks, end, nextInBlock } = this.day;
    const at = arc * ARC_SIZE;
    const source = network.arcs[at + SOURCE];
    const before = network.taskAt(source);
    this.gapStart = end[before];
    this.closesBlock = source >= network.rows.count || nextInBlock[before] < 0;
    this.flags = network.arcs[at + FLAGS];
    this.idle = network.arcs[at + IDLE];
    this.unpaid = network.arcs[at + UNPAID];
    this.unpaidNight = network.arcs[at + UNPAID_NIGHT];
    this.extraCost = network.extraCost[arc];
    this.pause = breaks.travelCounts ? this.start - this.gapStart : this.idle;
    this.grade = breaks.grade(this.pause);
  }

  /** Drafts a duty that begins with the task aimed at. */
  open(place: number): boolean {
    const { day, draft } = this;
    const { flat, tolls } = day;
    const signOn = this.start - day.sites.signOnTime[place];
    draft.fill(0);
    draft[PARENT] = -1;
    draft[SIGN_ON] = signOn;
    draft[DEADLINE] = signOn + this.mealDue;
    draft[NIGHT_ORIGIN] = day.night.upTo(signOn);
    draft[CENTRED_AT] = NEVER;
    if (tolls.most.longestStretch < Infinity) draft[STRETCH_START] = signOn;
    if (flat.mustReturn || flat.travelsBack) draft[HOME] = place;
    if (tolls.least.shortestPiece > 0) this.openPiece();
    this.draftBalance = 0;
    return this.fits(this.end, this.driving);
  }

  cross(label: number): boolean {
    const { fields, draft, flags, gapStart, idle } = this;
    const { flat, tolls, breaks } = this.day;
    const at = label * LABEL_SIZE;
    const signOn = fields[at + SIGN_ON];
    let marks = fields[at + MARKS];
    let deadline = fields[at + DEADLINE];
    if (flags & IS_MEAL) {
      if (marks & HAD_MEAL || gapStart - signOn > flat.mealMaxBefore) return false;
      marks |= HAD_MEAL;
      deadline = Math.min(signOn + tolls.most.spread, gapStart + idle + flat.mealMaxAfter, NEVER);
    }
    if (this.end > deadline) return false;

    let credit = fields[at + REST_CREDIT];
    let nightOrigin = fields[at + NIGHT_ORIGIN] + this.unpaidNight;
    draft[CREDITED_AT] = fields[at + CREDITED_AT];
    draft[CENTRED_AT] = fields[at + CENTRED_AT];
    if (flags & IS_REST) {
      marks |= idle >= this.longRest ? HAD_REST | HAD_LONG_REST : HAD_REST;
      if (flat.centredCap > 0 && !(flags & (IS_MEAL | IS_SPLIT))) {
        const from = Math.max(gapStart, signOn + flat.unpaidEdge);
        if (gapStart + idle - from >= flat.restMin) {
          if (credit < flat.centredCap) {
            draft[CREDITED_AT] = Math.min(gapStart + idle, from + flat.centredCap - credit);
          }
          const centredAt = Math.max(gapStart, signOn + flat.centredEdge) + flat.centredMin;
          if (centredAt <= gapStart + idle && centredAt < draft[CENTRED_AT]) draft[CENTRED_AT] = centredAt;
          credit = Math.min(flat.centredCap, credit + gapStart + idle - from);
          nightOrigin += this.day.night.between(from, gapStart + idle);
        }
      }
    }

    let sinceBreak = fields[at + SINCE_BREAK];
    let pattern = fields[at + PATTERN];
    let pauses = fields[at + PAUSES];
    if (this.grade > 0) pattern = breaks.next(pattern, this.grade);
    if (this.pause >= breaks.accumulatedMin) pauses += this.pause;
    if (pattern === BREAK_TAKEN || pauses >= breaks.accumulatedTotal) sinceBreak = pattern = pauses = 0;

    draft[PARENT] = label;
    draft[SIGN_ON] = signOn;
    draft[DEADLINE] = deadline;
    draft[MARKS] = marks;
    draft[UNPAID_TIME] = fields[at + UNPAID_TIME] + this.unpaid;
    draft[REST_CREDIT] = credit;
    draft[NIGHT_ORIGIN] = nightOrigin;
    draft[DRIVING] = fields[at + DRIVING];
    draft[SINCE_BREAK] = sinceBreak;
    draft[PATTERN] = pattern;
    draft[PAUSES] = pauses;
    draft[SPLITS] = fields[at + SPLITS] + (flags & IS_SPLIT ? 1 : 0);
    draft[HOME] = fields[at + HOME];
    if (draft[SPLITS] > tolls.most.splits) return false;
    if (tolls.most.longestStretch < Infinity) {
      draft[STRETCH_START] = idle >= flat.stretchBreak ? gapStart + idle : fields[at + STRETCH_START];
    }
    if (tolls.most.vehicleChanges < Infinity) {
      draft[CHANGES] = fields[at + CHANGES] + (flags & CHANGES_VEHICLE ? 1 : 0);
      if (draft[CHANGES] > tolls.most.vehicleChanges) return false;
    }
    if (tolls.least.shortestPiece > 0) {
      if (flags & STAYS_ON_VEHICLE && !(flags & IS_SPLIT)) draft[PIECE_DUE] = fields[at + PIECE_DUE];
      else if (gapStart < fields[at + PIECE_DUE] && !(marks & PIECE_OPENS_BLOCK && this.closesBlock))
        return false;
      else this.openPiece();
    }
    this.draftBalance = this.balance[label] + this.extraCost;
    return this.fits(this.end, this.driving);
  }

  /** Stores the draft as `label`, with the task aimed at done. */
  commit(label: number, row: number, dual: number): void {
    const { fields, draft } = this;
    const at = label * LABEL_SIZE;
    for (let field = 0; field < LABEL_SIZE; field++) fields[at + field] = draft[field];
    fields[at + ROW] = row;
    if (this.tracksDriving) fields[at + DRIVING] += this.driving;
    if (this.day.breaks.maxDriving < Infinity) fields[at + SINCE_BREAK] += this.driving;
    this.balance[label] = this.draftBalance - dual;
  }

  /**
   * The reduced cost of the duty that ends with this label's task; Infinity if it cannot be legal.
   * It is a lower bound if `isHopeful`, and else a closer guess.
   */
  closingCost(label: number, task: number, isHopeful: boolean): number {
    const { day, fields } = this;
    const { tariff, flat, tolls } = day;
    const at = label * LABEL_SIZE;
    const isAway = (flat.mustReturn || flat.travelsBack) && fields[at + HOME] !== day.to[task];
    const back = isAway ? day.sites.travelTime(day.to[task], fields[at + HOME]) : 0;
    if (isAway && (flat.mustReturn || back === NO_WAY)) return Infinity;
    const signOff = day.end[task] + back + day.sites.signOffTime[back > 0 ? fields[at + HOME] : day.to[task]];
    const spread = signOff - fields[at + SIGN_ON];
    if (spread > tolls.most.spread || (spread > flat.mealOverSpread && !(fields[at + MARKS] & HAD_MEAL)))
      return Infinity;
    const night = day.night.upTo(signOff) - fields[at + NIGHT_ORIGIN];
    const credit = isHopeful ? fields[at + REST_CREDIT] : this.creditAtClose(label, signOff);
    const work = spread - fields[at + UNPAID_TIME] - credit;
    const pay = tariff.timePay(work + night * tariff.nightLengthening, spread) + night * tariff.nightPremium;
    return (
      this.balance[label] +
      tariff.dutyCost +
      tariff.payRate * pay +
      tariff.spreadRate * spread +
      tariff.travelRate * back
    );
  }

  /** Writes a label's rows into `rows` in time order, and gives their number. */
  trace(label: number, rows: Int32Array): number {
    let length = 0;
    for (let link = label; link >= 0; link = this.fields[link * LABEL_SIZE + PARENT]) length++;
    let position = length;
    for (let link = label; link >= 0; link = this.fields[link * LABEL_SIZE + PARENT]) {
      rows[--position] = this.fields[link * LABEL_SIZE + ROW];
    }
    return length;
  }

  /** The label's credit, less what lies too near the end of a duty that signs off then. */
  private creditAtClose(label: number, signOff: number): number {
    const { fields } = this;
    const { flat } = this.day;
    const edge = signOff - flat.unpaidEdge;
    let link = label;
    let partial = 0;
    while (fields[link * LABEL_SIZE + REST_CREDIT] > 0 && fields[link * LABEL_SIZE + CREDITED_AT] > edge) {
      const credit = fields[link * LABEL_SIZE + REST_CREDIT];
      const late = fields[link * LABEL_SIZE + CREDITED_AT] - edge;
      link = fields[link * LABEL_SIZE + PARENT];
      partial = credit - fields[link * LABEL_SIZE + REST_CREDIT] - late;
    }
    const isCentred = fields[label * LABEL_SIZE + CENTRED_AT] + flat.centredEdge <= signOff;
    const credit = fields[link * LABEL_SIZE + REST_CREDIT] + (partial >= flat.restMin ? partial : 0);
    return Math.min(credit, isCentred ? flat.centredCap : flat.unpaidCap);
  }

  private openPiece(): void {
    const { draft } = this;
    draft[PIECE_DUE] = this.start + this.day.tolls.least.shortestPiece;
    draft[MARKS] = this.opensBlock ? draft[MARKS] | PIECE_OPENS_BLOCK : draft[MARKS] & ~PIECE_OPENS_BLOCK;
  }

  private fits(end: number, driving: number): boolean {
    const { draft } = this;
    const { tolls, breaks, tariff } = this.day;
    const work = end - draft[SIGN_ON] - draft[UNPAID_TIME] - draft[REST_CREDIT];
    if (end > draft[DEADLINE] || work > tolls.most.work || work > tariff.overtimeAfter + tolls.most.overtime)
      return false;
    if (draft[DRIVING] + driving > tolls.most.driving) return false;
    if (end - draft[STRETCH_START] > tolls.most.longestStretch) return false;
    if (work >= this.restDue && !(draft[MARKS] & HAD_REST)) return false;
    if (draft[SINCE_BREAK] + driving > breaks.maxDriving) {
      if (!this.mayOverdrive) return false;
      draft[MARKS] |= OVERDROVE;
    }
    return true;
  }
}
