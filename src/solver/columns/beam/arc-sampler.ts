import type { Random } from "../../random.js";
import type { ColumnPool } from "../master/column-pool.js";
import { ARC } from "./layout.js";
import type { Network } from "./network.js";

const { ARC_SIZE, SOURCE } = ARC;

/** Arcs tried at a node besides its favourites, and the rounds for which a useful arc stays a favourite. */
const [SAMPLE, MEMORY] = [8, 20];

/**
 * Chooses the arcs that one round of pricing looks at. Few arcs are ever part of a good duty, so it takes
 * those that lately were, and a random sample of the rest.
 */
export class ArcSampler {
  /** The arcs chosen for the node last asked about. */
  readonly chosen: Int32Array;
  private readonly network: Network;
  /** By node: its arcs that were lately useful. */
  private readonly favourites: number[][];
  /** By arc: the round until which it is a favourite. */
  private readonly favouredUntil: Int32Array;
  private round = 1;

  constructor(network: Network, pool: ColumnPool) {
    this.network = network;
    this.favourites = network.rowsAt.map(() => []);
    this.favouredUntil = new Int32Array(network.arcCount);
    const most = network.rowsAt.reduce(
      (max, _, node) => Math.max(max, network.endArc[node] - network.firstArc[node]),
      0,
    );
    this.chosen = new Int32Array(most);
    this.favourArcsOf(pool);
  }

  nextRound(): void {
    this.round++;
  }

  /** `row` is the one that the arc was crossed to reach. */
  favour(row: number, arc: number): void {
    const { firstArc, endArc, departureOf } = this.network;
    const node = arc >= firstArc[row] && arc < endArc[row] ? row : departureOf[row];
    if (this.favouredUntil[arc] === 0) this.favourites[node].push(arc);
    this.favouredUntil[arc] = this.round + MEMORY;
  }

  /** Fills `chosen` with the node's favourites and a sample of its other arcs, and gives their number. */
  choose(node: number, random: Random): number {
    const { chosen, favouredUntil } = this;
    const first = this.network.firstArc[node];
    const end = this.network.endArc[node];
    const favourites = this.favourites[node];
    let count = 0;
    for (const arc of favourites) {
      if (favouredUntil[arc] >= this.round) chosen[count] = favourites[count++] = arc;
      else favouredUntil[arc] = 0;
    }
    favourites.length = count;
    // Arcs come shortest gap first, and those are the likeliest to help, so the sample thins out.
    const growth = end - first <= SAMPLE ? 0 : Math.log((end - first) / SAMPLE) / SAMPLE;
    for (let offset = 0; first + offset < end; offset++) {
      offset += Math.floor(random.next() * (1 + 3 * growth * offset));
      if (first + offset < end && favouredUntil[first + offset] === 0) chosen[count++] = first + offset;
    }
    return count;
  }

  private favourArcsOf(pool: ColumnPool): void {
    const { network } = this;
    const sourcesOf = new Map(network.live.map((row) => [row, new Set<number>()]));
    for (let column = 0; column < pool.count; column++) {
      for (let k = pool.first[column] + 1; k < pool.first[column + 1]; k++) {
        sourcesOf
          .get(pool.rows[k])
          ?.add(pool.rows[k - 1])
          .add(network.arrivalOf[pool.rows[k - 1]]);
      }
    }
    const wantedBy = new Int32Array(network.rowsAt.length).fill(-1);
    for (const [row, sources] of sourcesOf) {
      for (const source of sources) wantedBy[source] = row;
      for (const node of new Set([row, network.departureOf[row]])) {
        for (let arc = network.firstArc[node]; arc < network.endArc[node]; arc++) {
          if (wantedBy[network.arcs[arc * ARC_SIZE + SOURCE]] === row) this.favour(row, arc);
        }
      }
    }
  }
}
