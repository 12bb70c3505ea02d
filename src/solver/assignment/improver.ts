import { countRules } from "../../rules/rule-names.js";
import { COST_TOLERANCE, type PricedDuty } from "../model.js";
import type { Search } from "../search.js";
import { type Deal, Dealer, type Draft } from "./dealer.js";
import type { Links } from "./links.js";
import { mend } from "./mend.js";
import type { AssignmentOptions } from "./options.js";
import type { Prices } from "./prices.js";
import { dealsOf, roundOf, shakingDeals } from "./procedures.js";

const MAX_PROCEDURES = 30;
/** In new duties: a penalty that no saving outweighs. */
const PROHIBITIVE = 100;

/** The improvement phase. It holds drafts that may break rules, and offers the search their legal form. */
export class Improver {
  private readonly search: Search;
  private readonly layers: number[][];
  private readonly prices: Prices;
  private readonly options: AssignmentOptions;
  private readonly dealer: Dealer;
  private drafts: Draft[] = [];
  private legal: PricedDuty[] = [];
  private brokenRuleCount = 0;
  private stepCount = 0;

  constructor(search: Search, layers: number[][], prices: Prices, links: Links, options: AssignmentOptions) {
    this.search = search;
    this.layers = layers;
    this.prices = prices;
    this.options = options;
    this.dealer = new Dealer(search, prices, links);
  }

  startFrom(step: string, drafts: Draft[]): void {
    this.drafts = drafts;
    this.report(step);
    this.prices.steerTowardsLimits(this.legal);
  }

  /** The paper's descent may end with rules still broken. Then a second starts from legal duties, and keeps them so. */
  improve(): void {
    this.descend();
    if (this.brokenRuleCount === 0 || roundOf(this.options).length === 0 || this.search.interruption())
      return;
    const { penalty } = this.prices;
    this.prices.penalty = Math.max(penalty, PROHIBITIVE * this.prices.newDuty);
    this.startFrom("MEND", this.draftsOf(this.legal));
    this.descend();
    this.prices.penalty = penalty;
  }

  /** Leaves the best schedule so far for a worse one nearby. */
  shake(strength: number): void {
    this.drafts = this.draftsOf(this.search.best);
    this.run("SHAKE", shakingDeals(strength, this.layers, this.search, this.prices.newDuty));
  }

  /** A task that no duty holds becomes a draft of its own, so that the procedures may yet find it a home. */
  draftsOf(duties: readonly PricedDuty[]): Draft[] {
    const covered = new Set(duties.flatMap((duty) => duty.tasks));
    const alone = this.layers.flat().filter((task) => !covered.has(task));
    return [...duties.map((duty) => duty.tasks), ...alone.map((task) => [task])];
  }

  private descend(): void {
    const round = roundOf(this.options);
    const { maxProcedures = MAX_PROCEDURES, vnd } = this.options;
    let turn = 0;
    let inVain = 0;
    for (let done = 0; done < maxProcedures && inVain < round.length && !this.search.interruption(); done++) {
      const procedure = round[turn % round.length];
      const before = this.objective();
      this.run(procedure, dealsOf(procedure, this.layers, this.search));
      const gained = this.objective() < before - COST_TOLERANCE * this.prices.minute;
      const repriced = this.prices.steerTowardsLimits(this.legal);
      inVain = gained || repriced ? 0 : inVain + 1;
      if (!(vnd && gained)) turn++;
    }
  }

  private objective(): number {
    return this.drafts.reduce((sum, draft) => sum + this.prices.of(draft), 0);
  }

  private run(step: string, deals: Deal[]): void {
    for (const deal of deals) {
      if (this.search.interruption()) break;
      this.drafts = this.dealer.redeal(this.drafts, deal);
    }
    this.report(step);
  }

  private report(procedure: string): void {
    const { search, drafts } = this;
    const { model } = search;
    let cost = model.pinned.reduce((sum, duty) => sum + duty.cost, 0);
    this.brokenRuleCount = 0;
    for (const draft of drafts) {
      cost += model.evaluator.evaluate(draft) + model.departureCost(draft);
      this.brokenRuleCount += countRules(model.evaluator.broken & ~model.day.tolls.wishedRules);
    }
    this.legal = mend(model, drafts);
    search.offer(this.legal);
    search.listener.onProcedure?.({
      index: this.stepCount++,
      procedure,
      cost: cost + this.prices.penalty * this.brokenRuleCount,
      dutyCount: model.pinned.length + drafts.length,
      brokenRuleCount: this.brokenRuleCount,
      elapsedSeconds: search.elapsedSeconds(),
    });
  }
}
