import { useEffect } from "react";

const POLL_MILLISECONDS = 1500;

/** For views that only need to know when runs end, where a subscription to each would be too much. */
export function usePolling(
  query: { startPolling(milliseconds: number): void; stopPolling(): void },
  wanted: boolean,
): void {
  const { startPolling, stopPolling } = query;
  useEffect(() => {
    if (!wanted) return;
    startPolling(POLL_MILLISECONDS);
    return stopPolling;
  }, [wanted, startPolling, stopPolling]);
}
