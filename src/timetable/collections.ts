/** Groups keep the order of their first members. */
export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** Takes `wanted` as a code, or `wanted~2` and so on if it is taken. */
export function claimCode(wanted: string, taken: Set<string>): string {
  let code = wanted;
  for (let copy = 2; taken.has(code); copy++) code = `${wanted}~${copy}`;
  taken.add(code);
  return code;
}
