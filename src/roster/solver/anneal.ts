import type { FlatRoster } from "../../rules/roster/flat-roster.js";
import type { Random } from "../../solver/random.js";
import type { Board } from "./board.js";

/** Heats and the weights of a broken rule, as shares of `scaleOf`, at the start and at the end. */
export interface Cooling {
  heat: [number, number];
  faultWeight: [number, number];
  /** The share of moves that start from a troubled row. */
  focus: number;
}

export interface Pace {
  /** Takes the moves made since the last call. Returns how far along the search is: it ends at 1. */
  advance(moves: number): number;
  /** End as soon as no row is troubled. */
  untilSound?: boolean;
}

/** About the dearest thing that one move can change, in minutes. */
export function scaleOf(flat: FlatRoster): number {
  const { loneDayCost, startChangeWeight, fairWeekendCost, fairPayWeight, fairNightWeight } = flat;
  return Math.max(
    30,
    loneDayCost,
    fairWeekendCost,
    120 * Math.max(startChangeWeight, fairPayWeight, fairNightWeight),
  );
}

/** Sets of days to exchange: every stretch of up to a week, which may run into the next, and any days of one week. */
const MASKS = Int32Array.from({ length: 1024 }, (_, index) => {
  if (index % 2 === 1) return 1 + ((index >> 1) % 127);
  const length = [1, 1, 1, 2, 2, 2, 3, 3, 4, 5, 7][(index >> 1) % 11];
  return length === 7 ? 127 : ((1 << length) - 1) << ((index >> 1) % 7);
});

/** The share of the other moves that start from a line with something to gain. Most lines of a good roster have nothing. */
const AIMED = 0.9;
/** Over this last share of a search, its heat falls to nothing. */
const QUENCH = 0.15;

/** How much worse a move may be, in units of heat, at evenly spaced chances. */
const ALLOWANCES = Float64Array.from({ length: 4096 }, (_, index) => -Math.log((index + 0.5) / 4096));

/** For each duty and weekday, the first duty of its group on that day that signs on no earlier. */
function peersOf({ duties, firstIds }: Board): Int32Array {
  const peers = new Int32Array(7 * duties.length);
  for (let slot = 0; slot < firstIds.length - 1; slot++) {
    for (let day = 0; day < 7; day++) {
      const other = slot - (slot % 7) + day;
      for (let id = firstIds[slot], peer = firstIds[other]; id < firstIds[slot + 1]; id++) {
        while (peer < firstIds[other + 1] && duties[peer].signOn < duties[id].signOn) peer++;
        peers[7 * id + day] = peer;
      }
    }
  }
  return peers;
}

const between = ([from, to]: [number, number], share: number): number => from * (to / from) ** share;

/** Simulated annealing on exchanges of days between two rows, most of them between rows that sign on at like times. */
export function anneal(board: Board, scale: number, cooling: Cooling, random: Random, pace: Pace): void {
  const { ids, rowOf, groupOfRow, rowsOfGroup, firstIds } = board;
  const rowCount = groupOfRow.length;
  if (rowCount < 2 || board.lineCount === 0 || board.duties.length === 0) return;
  const peers = peersOf(board);
  const batch = Math.min(16_384, 64 + 8 * rowCount);
  // Xorshift, inline: drawing numbers is a good part of a move's time.
  let bits = 1 + random.below(2 ** 31 - 1);
  for (let share = pace.advance(0); share < 1; share = pace.advance(batch)) {
    const heat = scale * between(cooling.heat, share) * Math.min(1, (1 - share) / QUENCH);
    board.faultWeight = scale * between(cooling.faultWeight, share);
    const troubled = board.troubledRows();
    if (troubled.length === 0 && pace.untilSound) return;
    const focused = Math.min(cooling.focus * batch, 200 * troubled.length);
    const dear = board.dearRows();
    const aimed = focused + (dear.length > 0 ? AIMED * (batch - focused) : 0);
    for (let move = 0; move < batch; move++) {
      bits ^= bits << 13;
      bits ^= bits >>> 17;
      bits ^= bits << 5;
      const first = bits >>> 1;
      bits ^= bits << 13;
      bits ^= bits >>> 17;
      bits ^= bits << 5;
      const second = bits >>> 1;
      const among = move < focused ? troubled : dear;
      const a = move < aimed ? among[first % among.length] : first % rowCount;
      const group = groupOfRow[a];
      const id = ids[7 * a + (((second & 255) * 7) >> 8)];
      let b: number;
      if (id < 0 && (second >> 8) & 3) continue;
      if (id < 0) b = rowsOfGroup[group][(second >> 10) % rowsOfGroup[group].length];
      else {
        const day = (((second >> 8) & 255) * 7) >> 8;
        // From 4 to 32 places either way, each width as likely as the next.
        const peer = peers[7 * id + day] + (((second << 4) >> 26) >> ((second >> 16) & 3));
        if (peer < firstIds[7 * group + day] || peer >= firstIds[7 * group + day + 1]) continue;
        b = rowOf[peer];
      }
      if (a === b) continue;
      bits ^= bits << 13;
      bits ^= bits >>> 17;
      bits ^= bits << 5;
      board.trySwap(a, b, MASKS[bits & 1023], heat * ALLOWANCES[bits >>> 20]);
    }
  }
}
