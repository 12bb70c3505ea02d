import type { ApolloClient } from "@apollo/client";
import { useApolloClient } from "@apollo/client/react";
import { useEffect, useRef, useState } from "react";
import { readAllPages } from "../api/reading.js";
import {
  SetupPreviewDocument,
  type SetupPreviewQuery,
  type SetupPreviewQueryVariables,
  type TimetableFileInput,
} from "../generated/graphql.js";
import { useLocale } from "../locale/locale.js";
import type { Options } from "./options.js";

const PAUSE_MILLISECONDS = 350;

type Answer = SetupPreviewQuery["previewTimetable"];
export type PreviewPlace = Answer["places"]["nodes"][number];

export interface Preview extends Omit<Answer, "places"> {
  places: PreviewPlace[];
  /** Those that it was read with, which the form may have changed since. */
  options: Options;
}

async function readPreview(client: ApolloClient, variables: SetupPreviewQueryVariables): Promise<Preview> {
  let answer: Answer | undefined;
  const places = await readAllPages(client, SetupPreviewDocument, variables, ({ previewTimetable }) => {
    answer = previewTimetable;
    const { nodes, pageInfo } = answer.places;
    // Each page reads the file again. A feed's quieter places are found among its stops instead.
    return {
      nodes,
      pageInfo: { ...pageInfo, hasNextPage: pageInfo.hasNextPage && answer.format !== "GTFS" },
    };
  });
  return { ...(answer as Answer), places, options: variables.input.options ?? {} };
}

/** What importing would give. The last good answer stays, and one request runs at a time, since each reads the file. */
export function usePreview(input: TimetableFileInput): {
  preview?: Preview;
  error?: unknown;
  stale: boolean;
} {
  const client = useApolloClient();
  const key = JSON.stringify({ input, language: useLocale().apiLanguage });
  const [state, setState] = useState<{ key?: string; preview?: Preview; error?: unknown }>({});
  const running = useRef<Promise<void>>();
  useEffect(() => {
    let wanted = true;
    async function read(): Promise<void> {
      if (!wanted) return;
      try {
        const preview = await readPreview(client, JSON.parse(key));
        setState({ key, preview });
      } catch (error) {
        setState(({ preview }) => ({ key, preview, error }));
      }
    }
    const start = (): void => {
      running.current = (running.current ?? Promise.resolve()).then(read);
    };
    const timer = setTimeout(start, running.current ? PAUSE_MILLISECONDS : 0);
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  }, [client, key]);
  return { preview: state.preview, error: state.error, stale: state.key !== key };
}
