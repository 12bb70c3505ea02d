import type { Search } from "../search.js";
import { countBelow, type Deal, type Draft } from "./dealer.js";
import type { AssignmentOptions, Procedure, ProcedureOrder } from "./options.js";

const RISING: Procedure[] = ["SWAP_1", "SWAP_2", "SWAP_3", "SWAP_4"];
const FALLING = RISING.toReversed();
const ORDERS: Record<ProcedureOrder, Procedure[]> = {
  PKC: ["PCR", ...RISING],
  PKD: ["PCR", ...FALLING],
  KCP: [...RISING, "PCR"],
  KDP: [...FALLING, "PCR"],
};

/** The procedures that a descent takes in turn. */
export function roundOf({
  procedures,
  order = "KDP",
  overtimeNeighbourhood,
}: AssignmentOptions): Procedure[] {
  const round = procedures ?? ORDERS[order];
  return overtimeNeighbourhood && !round.includes("OVERTIME") ? [...round, "OVERTIME"] : round;
}

/** The assignment problems that make up one run of a procedure, in order. */
export function dealsOf(procedure: Procedure, layers: number[][], search: Search): Deal[] {
  if (procedure === "OVERTIME") return overtimeDeals(search);
  // A cut before the first layer would only deal whole duties back.
  if (procedure === "PCR") return layers.map((_, first) => liftLayers(layers, first, Infinity)).slice(1);
  const width = RISING.indexOf(procedure) + 1;
  return layers.map((_, first) => liftLayers(layers, first, width));
}

/** K-swap lifts `width` layers out of every duty. Cut and recombine lifts all from the cut on. */
function liftLayers(layers: number[][], first: number, width: number): Deal {
  const from = layers[first][0];
  const to = first + width < layers.length ? layers[first + width][0] : Infinity;
  return { aligned: true, lift: (duty) => [countBelow(duty, from), countBelow(duty, to)] };
}

const OVERTIME_DEALS = 48;
const LONGEST_OVERTIME_PIECE = 3;

/**
 * Each duty with overtime gives up its first or last few tasks, whatever their layers. Half of the others give
 * up an end too, so that work can pass along a chain of duties to one with guaranteed time to spare.
 */
function overtimeDeals({ model, random }: Search): Deal[] {
  const lift = (duty: Draft): [number, number] => {
    model.evaluator.evaluate(duty);
    if (model.evaluator.overtime === 0 && random.below(2) === 0) return [0, 0];
    const count = Math.min(duty.length, 1 + random.below(LONGEST_OVERTIME_PIECE));
    return random.below(2) === 0 ? [0, count] : [duty.length - count, duty.length];
  };
  return Array.from({ length: OVERTIME_DEALS }, () => ({ aligned: false, lift }));
}

/** In new duties: the noise of a shake of strength 1. */
const SHAKE_NOISE = 0.05;

/** A shake is a pass of cut and recombine under costs blurred by noise, over more of the day as it strengthens. */
export function shakingDeals(strength: number, layers: number[][], search: Search, newDuty: number): Deal[] {
  const cuts = search.random.shuffle(dealsOf("PCR", layers, search));
  const noise = strength * SHAKE_NOISE * newDuty;
  return cuts.slice(0, Math.ceil((strength * cuts.length) / 10)).map((deal) => ({ ...deal, noise }));
}
