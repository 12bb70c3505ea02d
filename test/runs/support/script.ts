/** Seeds that tell the scripted solver how to behave. */
export const Script = { WAITS: 1, THROWS: 2, FLOODS: 3, NEVER_STOPS: 4 };

export const SCRIPTED_SOLVER = new URL("./scripted-solver.js", import.meta.url).href;

export const silentLog = { debug() {}, info() {}, warn() {}, error() {} };
