import { useRef } from "react";

export type Once = <T>(key: unknown, step: () => Promise<T>) => Promise<T>;

/** Keeps each accepted step's result, so that sending a form again after a refusal repeats none of them. */
export function useOnce(): Once {
  const done = useRef(new Map<string, unknown>()).current;
  return async <T>(key: unknown, step: () => Promise<T>): Promise<T> => {
    const name = JSON.stringify(key);
    if (!done.has(name)) done.set(name, await step());
    return done.get(name) as T;
  };
}
