import type { Model } from "../../model.js";
import type { Random } from "../../random.js";
import { BeamPricer } from "../beam/beam-pricer.js";
import { Network } from "../beam/network.js";
import { Grid } from "../completions/grid.js";
import type { Pace } from "../jobs/pace.js";
import type { Master } from "../master/master.js";
import type { Rows } from "../rows.js";
import { tuning } from "../tuning.js";
import { type Reserve, ReservePricer } from "./reserve.js";
import { WalkPricer } from "./walk-pricer.js";

/** The beam's network is built again once this share of its unlinked rows is left. */
const REBUILD_BELOW = 0.6;
/** While the reserve yields columns, the others run once in this many rounds. */
const ROUNDS_PER_SEARCH = 3;

/** Finds a master new columns, by whichever means suit the rules. */
export class Pricing {
  private readonly model: Model;
  private readonly rows: Rows;
  private readonly master: Master;
  private readonly random: Random;
  private readonly pace: Pace;
  private readonly reserve: ReservePricer | null;
  private readonly walker: WalkPricer | null = null;
  private beam: BeamPricer | null = null;
  private beamBuiltFor = { unlinked: 0, releases: 0 };
  /** For duties that break rules, where all work must be covered. */
  private bender: WalkPricer | null = null;
  private rounds = 0;

  constructor(model: Model, rows: Rows, master: Master, reserve: Reserve | null, random: Random, pace: Pace) {
    const { day, limits } = model;
    this.model = model;
    this.rows = rows;
    this.master = master;
    this.random = random;
    this.pace = pace;
    this.reserve = reserve && new ReservePricer(reserve, rows, master, day.tasks.length);
    // A table cannot tell which rests will be unpaid, so it guides poorly there. The beam can, but is blind to homes and limits.
    const grid = Grid.of(model.bending(false));
    if (grid.rates.grantedRest > 0) this.beam = this.newBeam();
    if (!this.beam || day.sites.homeMatters || limits.rows.length > 0)
      this.walker = new WalkPricer(grid, rows, master, random, pace);
  }

  /** The beam needs duals that move boldly to show it new duties. A walk does better under steady ones. */
  get wantsSteadyDuals(): boolean {
    return this.walker !== null;
  }

  /** Adds duties of negative reduced cost, and gives their number. */
  improve(): number {
    const { reserve } = this;
    const added = reserve?.price() ?? 0;
    if (reserve) this.pace.spend(reserve.takeSteps());
    return added > 0 && ++this.rounds % ROUNDS_PER_SEARCH !== 0
      ? added
      : added + this.search(1, -this.master.tolerance);
  }

  /** Adds duties that are of no use to the relaxation, but might be to a cover that is `gap` dearer. */
  harvest(gap: number): void {
    const { master, reserve } = this;
    for (let round = 0; round < tuning.harvestRounds && !this.pace.mustStop(); round++) {
      master.shake(tuning.harvestShake * master.scale);
      this.search(2, Math.min(gap, tuning.harvestSlack * master.scale));
    }
    if (!reserve) return;
    master.shake(0);
    reserve.offerBelow(gap);
    this.pace.spend(reserve.takeSteps());
  }

  private search(perRow: number, below: number): number {
    const { model, rows, master, random, pace } = this;
    let added = this.walker?.price(perRow, below) ?? 0;
    if (this.beam) {
      const { unlinked, releases } = this.beamBuiltFor;
      if (this.unlinkedRows() < REBUILD_BELOW * unlinked || master.links.releases > releases)
        this.beam = this.newBeam();
      this.beam.steps = 0;
      added += this.beam.price(2 * perRow, below);
      pace.spend(this.beam.steps);
    }
    if (!model.bends || !master.usesBreach()) return added;
    this.bender ??= new WalkPricer(Grid.of(model), rows, master, random, pace);
    return added + this.bender.price(perRow, below);
  }

  private unlinkedRows(): number {
    const { previous } = this.master.links;
    return this.rows.demand.filter((left, row) => left > 0 && previous[row] < 0).length;
  }

  private newBeam(): BeamPricer {
    const { links } = this.master;
    const network = new Network(this.model.bending(false), this.rows, links);
    this.beamBuiltFor = { unlinked: this.unlinkedRows(), releases: links.releases };
    this.pace.spend(2 * network.arcCount);
    return new BeamPricer(network, this.master, this.random);
  }
}
