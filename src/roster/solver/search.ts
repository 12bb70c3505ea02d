import type { StopReason } from "../../solver/problem.js";
import { Random } from "../../solver/random.js";
import { auditRoster } from "../audit-roster.js";
import {
  compareSolutions,
  type RosterListener,
  type RosterOptions,
  type RosterSolution,
} from "../problem.js";
import type { RosterLine } from "../week.js";
import type { Pace } from "./anneal.js";
import type { RosterModel, Row } from "./model.js";
import { type Diagnosis, explainGaps } from "./obstacles.js";

const MOVES_PER_EFFORT = 1_000_000;
/** Costs this close are equal. */
const TOLERANCE = 1e-6;

/** The limits of a solve, and the best that it has found and proven. */
export class RosterSearch {
  readonly random: Random;
  best: RosterSolution | null = null;
  lowerBound: number | null = null;
  /** Null until it has been looked into. */
  diagnosis: Diagnosis | null = null;
  movesMade = 0;
  private readonly deadline: number;
  private explain: (() => RosterSolution) | null = null;

  constructor(
    private readonly model: RosterModel,
    readonly options: RosterOptions,
    private readonly listener: RosterListener,
    startedAt: number,
  ) {
    this.random = new Random(options.seed);
    this.deadline = startedAt + 1000 * (options.timeLimitSeconds ?? Infinity);
  }

  get isLimited(): boolean {
    return this.deadline < Infinity || this.options.effort !== undefined;
  }

  get movesLeft(): number {
    return MOVES_PER_EFFORT * (this.options.effort ?? Infinity) - this.movesMade;
  }

  get millisecondsLeft(): number {
    return this.deadline - performance.now();
  }

  stopReason(): StopReason | null {
    if (this.listener.shouldStop?.()) return "CANCELLED";
    if (this.millisecondsLeft <= 0) return "TIME_LIMIT";
    return this.movesLeft <= 0 ? "EFFORT_LIMIT" : null;
  }

  /** A search of so many moves, which hurries if it would take more than `share` of the time or effort that is left. */
  pace(moves: number, share = 1): Pace {
    const [from, startedAt] = [this.movesMade, performance.now()];
    const [mostMoves, milliseconds] = [
      Math.min(moves, share * this.movesLeft),
      share * this.millisecondsLeft,
    ];
    return {
      advance: (made) => {
        this.movesMade += made;
        if (this.stopReason()) return 1;
        return Math.max((this.movesMade - from) / mostMoves, (performance.now() - startedAt) / milliseconds);
      },
    };
  }

  /** `rows` are every line, pinned ones included. They are judged as a reviewer's would be. Returns whether they are the new best. */
  offer(rows: Row[]): boolean {
    const { model } = this;
    const { week, rules, rotating, lineCount } = model.problem;
    const lines = this.linesOf(rows);
    const audit = auditRoster(week, rules, { rotating, lines });
    const { totals, report } = audit;
    if (totals.illegalLineCount > 0 || report.doublyCovered.length > 0) return false;
    const overCaps = report.lineTypes.reduce(
      (sum, { count, limit }) => sum + Math.max(0, count - (limit ?? count)),
      0,
    );
    const solution: RosterSolution = {
      lines,
      uncovered: report.uncovered.map((duty) => ({ ...duty, rules: [] })),
      obstacles: [],
      excess: overCaps + Math.abs((lineCount ?? lines.length) - lines.length),
      cost: totals.cost,
      paidMinutes: totals.paidMinutes,
      weeklyOvertimeMinutes: totals.weeklyOvertimeMinutes,
    };
    if (this.best && compareSolutions(solution, this.best) > -TOLERANCE) return false;
    this.explain = () => ({ ...solution, ...explainGaps(model, rows, report, this.diagnosis ?? []) });
    this.best = this.explain();
    this.listener.onImprovement?.(this.best);
    return true;
  }

  /** The best, with what has been proven since it was found. */
  explainedBest(): RosterSolution {
    return (this.explain as () => RosterSolution)();
  }

  raiseBound(bound: number): void {
    // Sums taken in another order differ in their last digits.
    const isMet = this.best && Math.abs(bound - this.best.cost) <= TOLERANCE;
    const shown = isMet ? (this.best as RosterSolution).cost : bound;
    if (!Number.isFinite(shown) || shown <= (this.lowerBound ?? -Infinity)) return;
    this.lowerBound = shown;
    this.listener.onLowerBound?.(shown);
  }

  /** The best is complete and within its limits. */
  get isSound(): boolean {
    return this.best?.uncovered.length === 0 && this.best.excess === 0;
  }

  get isBoundMet(): boolean {
    return this.isSound && (this.best as RosterSolution).cost <= (this.lowerBound ?? -Infinity) + TOLERANCE;
  }

  private linesOf(rows: Row[]): RosterLine[] {
    const pins = this.model.problem.pinned ?? [];
    const pinOf = new Map(this.model.pinned.map((row, index) => [row, pins[index]]));
    const taken = new Set(pins.map(({ code }) => code));
    let number = 0;
    return rows.map((row) => {
      const pin = pinOf.get(row);
      if (pin) return pin;
      while (taken.has(String(++number)));
      return { code: String(number), days: row.map((duty) => duty?.code ?? null) };
    });
  }
}
