import { CombinedGraphQLErrors } from "@apollo/client";
import { useApolloClient } from "@apollo/client/react";
import { useEffect, useState } from "react";
import { type RunEventFragment, RunProgressDocument } from "../generated/graphql.js";
import { isActive } from "../ui/badges.js";

const DRAW_MILLISECONDS = 100;
const RESUBSCRIBE_MILLISECONDS = 1500;

export interface RunEvents {
  events: RunEventFragment[];
  /** Why the stream is broken, until it is mended. */
  error?: unknown;
}

/**
 * Every event of a run, each once and in order. The server replays what was missed, so this survives a
 * reload. After a lost connection graphql-ws subscribes again by itself, and repeats are dropped by sequence.
 */
export function useRunEvents(runId: string): RunEvents {
  const client = useApolloClient();
  const [state, setState] = useState<RunEvents>({ events: [] });

  useEffect(() => {
    const events: RunEventFragment[] = [];
    let subscription: { unsubscribe(): void };
    let drawing: ReturnType<typeof setTimeout> | undefined;
    let retrying: ReturnType<typeof setTimeout> | undefined;

    function receive(event: RunEventFragment): void {
      if (event.sequence <= events.length) return;
      events.push(event);
      // A replay comes in a burst: draw it once.
      drawing ??= setTimeout(() => {
        drawing = undefined;
        setState({ events: [...events] });
      }, DRAW_MILLISECONDS);
    }

    function follow(): void {
      const variables = { runId, afterSequence: events.length };
      subscription = client
        .subscribe({ query: RunProgressDocument, variables, fetchPolicy: "no-cache" })
        .subscribe({
          next({ data, error }) {
            if (data) receive(data.runProgress);
            const restarting =
              CombinedGraphQLErrors.is(error) && error.errors[0].extensions?.code === "SHUTTING_DOWN";
            if (error && !restarting) setState({ events: [...events], error });
          },
          // A stream that ends before its run does was cut short, by a server restart for one.
          complete() {
            if (isActive(events.at(-1)?.status ?? "QUEUED"))
              retrying = setTimeout(follow, RESUBSCRIBE_MILLISECONDS);
          },
        });
    }

    follow();
    return () => {
      subscription.unsubscribe();
      clearTimeout(drawing);
      clearTimeout(retrying);
    };
  }, [client, runId]);

  return state;
}
