import { constants, getPriority, setPriority } from "node:os";

/** `jornada serve` solves at a low priority. Unless all the tests have it too, the others starve such a solve. */
export default function setup() {
  const { PRIORITY_BELOW_NORMAL } = constants.priority;
  if (process.platform === "linux" && getPriority() < PRIORITY_BELOW_NORMAL)
    setPriority(PRIORITY_BELOW_NORMAL);
}
