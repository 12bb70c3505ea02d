import type { Database } from "../db/database.js";
import { isDatabaseUnavailable } from "../db/errors.js";
import type { RunEvent } from "../db/generated/client.js";
import { isFinished } from "./run-events.js";
import type { RunLog } from "./run-log.js";

/** The most events that a tail keeps, and that a follower holds at once. */
export const EVENT_WINDOW = 100;

/**
 * The newest events of one run, read once for all its followers. Nothing is queued for a follower: one that
 * falls behind the window reads the table at its own pace, so slowness costs no memory.
 */
export class RunTail {
  /** The number of the newest event known to be stored. */
  head = 0;
  /** Whether there will be no event after `head`. */
  complete = false;
  closed = false;
  private recent: RunEvent[] = [];
  private reading = false;
  private stale = false;
  private readonly waiting = new Set<() => void>();

  constructor(
    private readonly db: Database,
    private readonly runId: string,
    private readonly logger: RunLog,
  ) {}

  /** Looks for new events. Calls that come during a look share one more after it. */
  refresh(): void {
    this.stale = true;
    if (!this.reading) void this.readWhileStale();
  }

  /** Calls `wake` after the next look, unless the returned function is called first. */
  onceChanged(wake: () => void): () => void {
    this.waiting.add(wake);
    return () => this.waiting.delete(wake);
  }

  /** Some of the events that follow `sequence`. None, while the database is out of reach. */
  async eventsAfter(sequence: number): Promise<RunEvent[]> {
    const first = this.recent[0]?.sequence ?? Number.POSITIVE_INFINITY;
    if (sequence + 1 >= first) return this.recent.slice(sequence + 1 - first);
    try {
      const where = { runId: this.runId, sequence: { gt: sequence } };
      return await this.db.prisma.runEvent.findMany({
        where,
        orderBy: { sequence: "asc" },
        take: EVENT_WINDOW,
      });
    } catch (error) {
      if (isDatabaseUnavailable(error)) return [];
      throw error;
    }
  }

  close(): void {
    this.closed = true;
    this.wakeAll();
  }

  private async readWhileStale(): Promise<void> {
    this.reading = true;
    while (this.stale && !this.closed) {
      this.stale = false;
      try {
        await this.readNewest();
        this.wakeAll();
      } catch (err) {
        if (!isDatabaseUnavailable(err))
          this.logger.error({ err, runId: this.runId }, "Could not read a run's events");
      }
    }
    this.reading = false;
  }

  private async readNewest(): Promise<void> {
    const newestFirst = await this.db.prisma.runEvent.findMany({
      // The head itself is read again: a run always has an event, so finding none means it was deleted.
      where: { runId: this.runId, sequence: { gte: this.head } },
      orderBy: { sequence: "desc" },
      take: EVENT_WINDOW,
    });
    const newest = newestFirst[0];
    if (!newest) {
      this.head = 0;
      this.complete = true;
      return;
    }
    const fresh = newestFirst.filter((event) => event.sequence > this.head).reverse();
    this.recent = [...this.recent, ...fresh].slice(-EVENT_WINDOW);
    this.head = newest.sequence;
    this.complete = isFinished(newest);
  }

  private wakeAll(): void {
    const waiting = [...this.waiting];
    this.waiting.clear();
    for (const wake of waiting) wake();
  }
}
