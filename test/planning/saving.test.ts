import fc from "fast-check";
import { expect, test } from "vitest";
import { sumOfMoney, sumOfSavings } from "../../src/planning/saving.js";

const none = {
  duties: 0,
  paidMinutes: 0,
  overtimeMinutes: 0,
  idleMinutes: 0,
  vehicleChanges: 0,
  money: null,
  employerCharges: null,
  dutyCosts: null,
  totalMoney: null,
};
const moneySaved = (baseline, candidate) =>
  sumOfMoney([
    [baseline, 1],
    [candidate, -1],
  ]);

test("money is exact, and keeps its currency's decimals", () => {
  expect(moneySaved("0.30", "0.10")).toBe("0.20");
  expect(moneySaved("5.00", "5.00")).toBe("0.00");
  expect(moneySaved("100", "250")).toBe("-150");
  expect(moneySaved("1.00", null)).toBeNull();
});

test("a sum of money is the sum of its cents", () => {
  fc.assert(
    fc.property(fc.array(fc.integer(), { minLength: 1 }), (cents) => {
      const total = sumOfSavings(cents.map((amount) => [{ ...none, money: (amount / 100).toFixed(2) }, 1]));
      expect(total.money).toBe((cents.reduce((sum, amount) => sum + amount) / 100).toFixed(2));
    }),
    { seed: 1 },
  );
});

test("minutes add up without binary noise, and one unknown amount makes the money unknown", () => {
  const total = sumOfSavings([
    [{ ...none, paidMinutes: 0.1, money: "1.00" }, 1],
    [{ ...none, paidMinutes: 0.1 }, 2],
  ]);
  expect(total).toEqual({ ...none, paidMinutes: 0.3 });
});
