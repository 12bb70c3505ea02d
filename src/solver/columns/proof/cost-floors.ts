import type { Day } from "../../../rules/fast/day.js";

/** A linear function of a duty's clocks that is never above its cost, arcs' extra costs aside. */
export interface CostFloor {
  constant: number;
  /** Minutes of cost for a second of work, a night second of it, and a second of driving. */
  perWork: number;
  perNight: number;
  perDriving: number;
  /** Takes each unpaid rest off the work, with no cap. Otherwise `constant` allows for the whole cap. */
  creditsRests: boolean;
  /** The spread premium comes on top of it. */
  addsSpreadPremium: boolean;
}

/** Pay is convex in counted time, so each of its straight stretches is a floor. The tightest usually comes first. */
export function costFloors({ tariff, flat, tolls }: Day): CostFloor[] {
  const floor = (slope: number, intercept: number): CostFloor => ({
    constant: tariff.dutyCost + tariff.payRate * intercept,
    perWork: tariff.payRate * slope,
    perNight: tariff.payRate * (slope * tariff.nightLengthening + tariff.nightPremium),
    perDriving: 0,
    creditsRests: true,
    addsSpreadPremium: slope <= 1 || !tariff.spreadOffsetByOvertime,
  });
  const plain = floor(1, 0);
  const floors = [plain];
  if (tariff.payRate > 0) {
    if (flat.centredCap > 0 && flat.centredCap < Infinity) {
      const constant = plain.constant - flat.centredCap * (plain.perWork + plain.perNight);
      floors.unshift({ ...plain, constant, creditsRests: false });
    }
    if (tariff.guarantee > 0) floors.push(floor(0, tariff.guarantee));
    let [slope, intercept] = [1, 0];
    for (const { after, step } of tariff.tiers) {
      slope += step;
      intercept -= step * after;
      floors.push(floor(slope, intercept));
    }
  }
  // No duty drives past the limit, so its price is at least its share of a full day's driving.
  if (tariff.dutyCost > 0 && tolls.most.driving > 0 && tolls.most.driving < Infinity) {
    const [base] = floors;
    floors.unshift({
      ...base,
      constant: base.constant - tariff.dutyCost,
      perDriving: tariff.dutyCost / tolls.most.driving,
    });
  }
  return floors;
}
