import type { Model } from "../../model.js";
import { type Pace, WALK_STEPS_PER_EFFORT } from "../jobs/pace.js";
import type { Relaxation } from "../relaxation.js";
import { type Proof, proveBound } from "./lower-bound.js";
import { Survey } from "./survey.js";

/** A survey cuts the duals at once by at most this, unless the last one had to cut them by more. */
const FIRST_CUT = 0.002;
/** Tables, and walks, may grow to this many times the first survey's steps. */
const [MOST_FOR_TABLES, MOST_FOR_WALKS] = [4, 64];
/** A walk that has to cut the duals by this much is far too short. */
const DEEP_CUT = 0.03;

/** One survey after another, each with finer tables or a longer walk if the last one was hurried. */
export class Surveys {
  latest: Survey;
  /** For one walk. */
  steps: number;
  /** The last survey was hurried, and the next can have no more. */
  isStretched = false;
  private readonly relaxation: Relaxation;
  private readonly newSurvey: (tableSteps: number) => Survey;
  private readonly firstSteps: number;
  private readonly pace: Pace;
  private tableSteps: number;
  private cut = FIRST_CUT;
  /** By how much the next walk should be longer. */
  private growth = 1;

  constructor(model: Model, relaxation: Relaxation, steps: number, pace: Pace) {
    this.relaxation = relaxation;
    this.newSurvey = (tableSteps) => new Survey(model, relaxation.rows, tableSteps, pace);
    this.latest = this.newSurvey(steps);
    this.steps = this.tableSteps = this.firstSteps = steps;
    this.pace = pace;
  }

  /** Null if stopped. */
  prove(): Proof | null {
    const { master, rows, estimate } = this.relaxation;
    if (this.growth > 1) this.grow();
    const proof = proveBound(this.latest, master, rows, this.cut, this.steps);
    if (!proof) return null;
    const lowered = proof.lowered / Math.max(Math.abs(estimate), master.scale);
    const wasHurried = proof.cut > this.cut;
    this.cut = wasHurried ? proof.cut / 2 : Math.max(this.cut / 4, Math.min(this.cut, lowered / 2));
    this.growth = !wasHurried || proof.cut < lowered / 2 ? 1 : proof.cut > DEEP_CUT ? 4 : 2;
    this.isStretched = this.growth > 1 && this.steps >= this.mostSteps();
    return proof;
  }

  /** Finer tables save more of the walk than they take, so they come first. */
  private grow(): void {
    const { canBeFiner, tableSteps } = this.latest;
    if (canBeFiner && tableSteps < Math.min(2 * this.steps, MOST_FOR_TABLES * this.firstSteps)) {
      this.tableSteps = 2.5 * Math.max(this.tableSteps, tableSteps);
      this.latest = this.newSurvey(this.tableSteps);
    } else this.steps = Math.max(this.steps, Math.min(this.mostSteps(), this.growth * this.steps));
  }

  private mostSteps(): number {
    return Math.min(MOST_FOR_WALKS * this.firstSteps, 0.6 * this.pace.effortLeft() * WALK_STEPS_PER_EFFORT);
  }
}
