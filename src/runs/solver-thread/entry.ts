import { solve } from "../../solver/solve.js";
import { serveSolver } from "./serve-solver.js";

await serveSolver(solve);
