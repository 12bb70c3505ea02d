import { useEffect, useState } from "react";
import type { RunEventFragment } from "../generated/graphql.js";

/** Keeps the clock going between events, which may be far apart. */
export function useElapsedSeconds(last: RunEventFragment | undefined, limit: number): number {
  const [now, setNow] = useState(Date.now);
  const running = last?.status === "RUNNING";
  useEffect(() => {
    if (!running) return;
    const timer = setInterval(() => setNow(Date.now()), 500);
    return () => clearInterval(timer);
  }, [running]);
  if (!running) return last?.elapsedSeconds ?? 0;
  return Math.max(
    last.elapsedSeconds,
    Math.min(limit, last.elapsedSeconds + (now - Date.parse(last.createdAt)) / 1000),
  );
}
