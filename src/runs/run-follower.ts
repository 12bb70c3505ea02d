import type { RunEvent } from "../db/generated/client.js";
import { InputError } from "../timetable/input-error.js";
import type { RunTail } from "./run-tail.js";

export type EventStream = AsyncIterableIterator<RunEvent>;

/**
 * One subscriber's place in a run's events. It is not a generator because a generator cannot be ended
 * while it waits, and a quiet run would then hold on to every subscriber that has left.
 */
export function followEvents(tail: RunTail, afterSequence: number, onEnd: () => void): EventStream {
  let sequence = afterSequence;
  let page: RunEvent[] = [];
  let ended = false;
  let stopWaiting = (): void => {};

  const end = (): IteratorReturnResult<undefined> => {
    if (!ended) onEnd();
    ended = true;
    stopWaiting();
    return { done: true, value: undefined };
  };

  const change = (): Promise<void> =>
    new Promise((resolve) => {
      const forget = tail.onceChanged(resolve);
      stopWaiting = () => {
        forget();
        resolve();
      };
    });

  const next = async (): Promise<IteratorResult<RunEvent>> => {
    while (!ended) {
      const event = page.shift();
      if (event) {
        sequence = event.sequence;
        return { done: false, value: event };
      }
      // Ending quietly would tell the subscriber that the run is over.
      if (tail.closed) throw shuttingDown(sequence);
      if (sequence < tail.head) page = await tail.eventsAfter(sequence);
      else if (tail.complete) break;
      if (page.length === 0 && !ended && !tail.closed) await change();
    }
    return end();
  };

  return {
    next: () =>
      next().catch((error) => {
        end();
        throw error;
      }),
    return: async () => end(),
    [Symbol.asyncIterator]() {
      return this;
    },
  };
}

function shuttingDown(sequence: number): InputError {
  return new InputError({
    code: "SHUTTING_DOWN",
    message: `The server is shutting down. Subscribe again with afterSequence: ${sequence}.`,
  });
}
