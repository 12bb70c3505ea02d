// Preloaded into every thread of a real `jornada`. In a solver's thread it fails just after the first schedule
// is reported: by throwing if the run's seed is 1, and by filling the heap if it is 2.
const { parentPort, workerData } = require("node:worker_threads");

const seed = workerData?.stopFlag && workerData.options.seed;
if (seed === 1 || seed === 2) {
  const post = parentPort.postMessage.bind(parentPort);
  parentPort.postMessage = (message) => {
    post(message);
    if (message.type !== "improvement") return;
    if (seed === 1) throw new Error("A detail for the log alone");
    for (const hoard = []; ; ) hoard.push(new Array(10_000).fill(hoard.length));
  };
}
