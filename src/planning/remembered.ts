/** Keeps the latest answers about rows that never change. Callers at once share one piece of work. */
export function remembered<Value>(most: number): (key: string, work: () => Promise<Value>) => Promise<Value> {
  const kept = new Map<string, Promise<Value>>();
  return (key, work) => {
    const answer =
      kept.get(key) ??
      work().catch((error) => {
        kept.delete(key);
        throw error;
      });
    kept.delete(key);
    kept.set(key, answer);
    if (kept.size > most) kept.delete(kept.keys().next().value as string);
    return answer;
  };
}
