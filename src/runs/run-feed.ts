import type { Database } from "../db/database.js";
import { EVENTS_CHANNEL } from "./run-events.js";
import { type EventStream, followEvents } from "./run-follower.js";
import type { RunLog } from "./run-log.js";
import { RunTail } from "./run-tail.js";

/** Streams the events of any run, whichever machine is solving it. One for each API process. */
export interface RunFeed {
  /** The events after `afterSequence`, stored and then live, ending with the run's last. */
  follow(runId: string, afterSequence: number): EventStream;
  close(): Promise<void>;
}

/** NOTIFY is only a doorbell. One that rang while the connection was down is made up for by looking anyway. */
const LOOK_EVERY_MS = 3000;

export async function startRunFeed(db: Database, logger: RunLog): Promise<RunFeed> {
  const watched = new Map<string, { tail: RunTail; followers: number }>();
  const refreshAll = (): void => {
    for (const { tail } of watched.values()) tail.refresh();
  };
  const listener = await db.sql.listen(
    EVENTS_CHANNEL,
    (runId) => watched.get(runId)?.tail.refresh(),
    refreshAll,
  );
  const timer = setInterval(refreshAll, LOOK_EVERY_MS).unref();

  return {
    follow: (runId, afterSequence) => {
      const entry = watched.get(runId) ?? { tail: new RunTail(db, runId, logger), followers: 0 };
      watched.set(runId, entry);
      if (entry.followers++ === 0) entry.tail.refresh();
      return followEvents(entry.tail, afterSequence, () => {
        if (--entry.followers === 0) watched.delete(runId);
      });
    },
    close: async () => {
      clearInterval(timer);
      for (const { tail } of watched.values()) tail.close();
      await listener.unlisten();
    },
  };
}
