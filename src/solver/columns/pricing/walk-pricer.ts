import type { Random } from "../../random.js";
import type { Grid } from "../completions/grid.js";
import type { Home } from "../completions/homes.js";
import { type Section, sectionsOf } from "../completions/sections.js";
import type { Pace } from "../jobs/pace.js";
import type { Master } from "../master/master.js";
import type { Rows } from "../rows.js";
import { tuning } from "../tuning.js";
import { Shortlist } from "../walk/shortlist.js";
import { Walk } from "../walk/walk.js";

/** A table is no guide for a home further than this from its own. */
const FAR = 7200;
/** Slots are coarse enough for so many homes to get a table in each round. */
const HOMES_WANTED = 16;
/** A home with a table of its own is searched this many times as much as one that borrows. */
const OWN_TABLE_WEIGHT = 4;
/** The least that a borrowed table is taken to be out by, in seconds of travel. */
const NEAREST = 600;
const ROUNDS_PER_DRAW = 5;
/** A search may turn back more often while most of them fail. */
const [FEWEST_DEAD_ENDS, MOST_DEAD_ENDS] = [5, 100];

/**
 * Finds duties of negative reduced cost quickly, and may miss some. Its tables are coarse and leave out long journeys,
 * only some homes get one of their own, and its walk tries few ways on. It lowers its copy of the duals of each duty
 * found, so that the next takes other tasks.
 */
export class WalkPricer {
  private readonly grid: Grid;
  private readonly rows: Rows;
  private readonly master: Master;
  private readonly random: Random;
  private readonly pace: Pace;
  private readonly walk: Walk;
  private readonly shortlist: Shortlist;
  private sections: Section[] = [];
  private compiledFor = "";
  private rounds = 0;
  /** The round in which each home last had a table of its own. */
  private readonly lastFilled = new Map<Home, number>();
  /** The share of the rows from which a round searches, and how often each search may turn back. */
  private share = 0.5;
  private deadEnds: number = 2 * FEWEST_DEAD_ENDS;
  private searches = 0;
  private failures = 0;

  constructor(grid: Grid, rows: Rows, master: Master, random: Random, pace: Pace) {
    this.grid = grid;
    this.rows = rows;
    this.master = master;
    this.random = random;
    this.pace = pace;
    this.walk = new Walk(this.grid, rows.count);
    this.shortlist = new Shortlist(rows.count + 1, master.scale);
    this.walk.shortlist = this.shortlist;
  }

  /** Adds about so many duties for each row that they may begin with, and gives their number. */
  price(perRow: number, below: number): number {
    const { walk, master, random } = this;
    const live = this.compile();
    const stepsAtFirst = walk.steps;
    this.rounds++;
    walk.duals.set(master.duals);
    walk.prices = master.limitPrices.prices.slice();
    this.searches = this.failures = 0;
    let added = 0;
    for (const { table, starts } of this.sections) {
      const tables = Math.max(2, (tuning.tableSteps * table.network.plan.live.length) / table.steps);
      for (const [guide, homes] of this.guidesFor(starts, tables)) {
        if (this.pace.mustStop()) break;
        walk.fill(table, guide);
        for (const home of homes) {
          const share = this.share * (home === guide ? OWN_TABLE_WEIGHT : 1);
          walk.setOut(home);
          for (const row of this.inTurn(starts.get(home) as number[])) {
            if (random.next() < share) added += this.search(row, perRow, below);
            walk.refillIfStale();
          }
        }
        walk.charge(this.pace);
      }
    }
    const growth = 2 * this.failures > this.searches ? 1.4 : 0.8;
    this.deadEnds = Math.max(FEWEST_DEAD_ENDS, Math.min(MOST_DEAD_ENDS, this.deadEnds * growth));
    this.share = Math.min(1, (this.share * tuning.walkSteps * live) / (1 + walk.steps - stepsAtFirst));
    return added;
  }

  private search(row: number, perRow: number, below: number): number {
    const { walk, master } = this;
    const { demand } = this.rows;
    const wanted = perRow * Math.min(3, demand[row]);
    let added = 0;
    this.shortlist.deadEndsLeft = this.deadEnds;
    walk.from(row, below, Infinity, (rows, length, _cost, reducedCost) => {
      if (master.offer(rows, length, below)) added++;
      const amount = (tuning.lowering * (below - reducedCost)) / length;
      for (let depth = 0; depth < length; depth++) walk.lower(depth, length, amount / demand[rows[depth]]);
      walk.steps += 5;
      return added < wanted;
    });
    if (walk.isCut) this.searches++;
    if (walk.isCut && added === 0) this.failures++;
    return added;
  }

  /** In order of time from a random one, so that each finds the cells that it needs in the cache. */
  private inTurn(rows: number[]): number[] {
    const first = this.random.below(rows.length);
    const turned = [...rows.slice(first), ...rows.slice(0, first)];
    return this.random.next() < 0.5 ? turned : turned.reverse();
  }

  /** Draws the homes that get tables, the busy, remote and long passed over likeliest, each with the homes near it. */
  private guidesFor(starts: Map<Home, number[]>, most: number): Map<Home, Home[]> {
    const { day } = this.grid.model;
    const entries = [...starts].map(([home, rows]) => ({
      home,
      place: day.home[this.rows.task[rows[0]]],
      claim: Math.sqrt(rows.length) * (this.rounds - (this.lastFilled.get(home) ?? -3)) ** 2,
      guide: home,
      distance: FAR,
    }));
    const guides = new Map<Home, Home[]>();
    while (guides.size < Math.min(most, entries.length)) {
      let luck = this.random.next() * entries.reduce((sum, { claim, distance }) => sum + claim * distance, 0);
      const { home: guide } =
        entries.find(({ claim, distance }) => {
          luck -= claim * distance;
          return distance > 0 && luck <= 0;
        }) ?? entries[0];
      guides.set(guide, []);
      this.lastFilled.set(guide, this.rounds);
      for (const entry of entries) {
        const distance = entry.home === guide ? 0 : NEAREST + guide.finish[entry.place];
        if (distance < entry.distance) Object.assign(entry, { guide, distance });
      }
    }
    for (const { home, guide, distance } of entries) if (distance < FAR) guides.get(guide)?.push(home);
    return guides;
  }

  /** Compiles the networks again if rows or links have changed, and now and then for other journeys. Gives the rows left. */
  private compile(): number {
    const { rows, master, grid } = this;
    const live = rows.demand.reduce((count, left) => count + Number(left > 0), 0);
    const places = [...new Set(Array.from(rows.task, (task) => grid.model.day.from[task]))];
    const turn = places.length > tuning.reach ? Math.floor(this.rounds / ROUNDS_PER_DRAW) : 0;
    const state = [live, master.links.changes, master.leanings.changes, turn].join();
    if (state === this.compiledFor) return live;
    this.compiledFor = state;
    const reached: Set<number>[] = [];
    const travels = (here: number, there: number): boolean => {
      reached[here] ??= this.drawNear(here, places);
      return reached[here].has(there);
    };
    const leanings = master.leanings.isEmpty ? null : master.leanings;
    const plan = {
      links: master.links,
      leanings,
      stepsPerRow: tuning.tableSteps,
      mostHomes: HOMES_WANTED,
      travels,
    };
    this.sections = sectionsOf(grid, rows, plan, this.pace);
    return live;
  }

  private drawNear(here: number, places: number[]): Set<number> {
    const { grid, random } = this;
    const drawn = places
      .filter((there) => grid.gapClasses(here, there, true).length > 0)
      .map((there) => ({
        there,
        time: Math.abs(grid.model.day.sites.travelTime(here, there)) * (0.5 + random.next()),
      }))
      .sort((a, b) => a.time - b.time);
    return new Set(drawn.slice(0, tuning.reach).map(({ there }) => there));
  }
}
