/** Prints whether a claim holds, and fails the benchmark if it does not. */
export function check(claim: string, holds: boolean): void {
  console.log(`${holds ? "ok    " : "FAILED"} ${claim}`);
  if (!holds) process.exitCode = 1;
}
