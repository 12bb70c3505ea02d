import type { Model } from "../../model.js";
import type { Pace } from "../jobs/pace.js";
import type { Relaxation } from "../relaxation.js";
import { type Proof, proveBound } from "./lower-bound.js";
import { Survey } from "./survey.js";

/** A survey cuts the duals at once by at most this, unless the last one had to cut them by more. */
const FIRST_CUT = 0.002;
/** Tables and walks may each grow to this many times the first survey's steps. */
const MOST_GROWTH = 8;

/** One survey after another, each with finer tables or a longer walk if the last one was hurried. */
export class Surveys {
  latest: Survey;
  /** For one walk. */
  steps: number;
  /** The last survey was hurried, and the next can have no more. */
  isStretched = false;
  private readonly relaxation: Relaxation;
  private readonly newSurvey: (tableSteps: number) => Survey;
  private readonly mostSteps: number;
  private tableSteps: number;
  private cut = FIRST_CUT;
  private needsMore = false;

  constructor(model: Model, relaxation: Relaxation, steps: number, pace: Pace) {
    this.relaxation = relaxation;
    this.newSurvey = (tableSteps) => new Survey(model, relaxation.rows, tableSteps, pace);
    this.latest = this.newSurvey(steps);
    this.steps = this.tableSteps = steps;
    this.mostSteps = MOST_GROWTH * steps;
  }

  /** Null if stopped. */
  prove(): Proof | null {
    const { master, rows, estimate } = this.relaxation;
    if (this.needsMore) this.grow();
    const proof = proveBound(this.latest, master, rows, this.cut, this.steps);
    if (!proof) return null;
    const lowered = proof.lowered / Math.max(Math.abs(estimate), master.scale);
    const wasHurried = proof.cut > this.cut;
    this.cut = wasHurried ? proof.cut / 2 : Math.max(this.cut / 4, Math.min(this.cut, lowered / 2));
    this.needsMore = wasHurried && proof.cut > lowered / 2;
    this.isStretched = this.needsMore && this.steps === this.mostSteps;
    return proof;
  }

  /** Finer tables save more of the walk than they take, so they come first. */
  private grow(): void {
    const { canBeFiner, tableSteps } = this.latest;
    if (canBeFiner && tableSteps < Math.min(2 * this.steps, this.mostSteps / 2)) {
      this.tableSteps = 2.5 * Math.max(this.tableSteps, tableSteps);
      this.latest = this.newSurvey(this.tableSteps);
    } else this.steps = Math.min(this.mostSteps, 2 * this.steps);
  }
}
