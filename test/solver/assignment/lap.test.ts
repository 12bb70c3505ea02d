import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { CostMatrix, solveLap } from "../../../src/solver/assignment/lap.js";

function matrixOf(rows: number[][], columnCount: number) {
  const matrix = new CostMatrix(columnCount);
  for (const row of rows) {
    for (const [column, cost] of row.entries()) matrix.add(column, cost);
    matrix.endRow();
  }
  return matrix;
}

function bruteForce(rows: number[][], row = 0, used = 0): number {
  if (row === rows.length) return 0;
  return Math.min(
    ...rows[row].map((cost, column) =>
      used & (1 << column) ? Infinity : cost + bruteForce(rows, row + 1, used | (1 << column)),
    ),
  );
}

describe("solveLap", () => {
  it("matches brute force, with ties, negative costs, forbidden pairs and spare columns", () => {
    const cost = fc.oneof(
      fc.integer({ min: 0, max: 2 }),
      fc.integer({ min: -500, max: 5000 }).map((n) => n / 7),
      fc.constant(Infinity),
    );
    const problems = fc
      .integer({ min: 1, max: 7 })
      .chain((n) => fc.array(fc.array(cost, { minLength: n, maxLength: n }), { minLength: 1, maxLength: 6 }));
    fc.assert(
      fc.property(problems, (rows) => {
        const columns = solveLap(matrixOf(rows, rows[0].length));
        const best = bruteForce(rows);
        if (best === Infinity) return void expect(columns).toBeNull();
        const chosen = [...(columns ?? [])];
        expect(new Set(chosen).size).toBe(rows.length);
        expect(chosen.reduce((sum, column, row) => sum + rows[row][column], 0)).toBeCloseTo(best, 6);
      }),
      { seed: 1, numRuns: 2000 },
    );
  });

  it("finds the reversed order when every row wants the same column", () => {
    const indices = [...Array(120).keys()];
    const rows = indices.map((row) => indices.map((column) => (row + 1) * (column + 1)));
    expect([...(solveLap(matrixOf(rows, 120)) ?? [])]).toEqual([...indices].reverse());
  });

  it("solves a problem with no rows", () => {
    expect(solveLap(new CostMatrix(0))).toHaveLength(0);
  });
});
