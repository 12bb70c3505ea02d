/**
 * Resolves at the first SIGINT, SIGTERM or SIGHUP. Later ones are ignored: a terminal and npm each pass on the
 * same Ctrl-C, and the second must not cut the shutdown short.
 */
export function untilStopSignal(): Promise<NodeJS.Signals> {
  return new Promise((resolve) => {
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) process.on(signal, resolve);
  });
}
