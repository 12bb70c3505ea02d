import { nextTurn } from "../planning/turns.js";

/** graphql-js would resolve a whole list in one go. It waits for promised items, so other requests get between. */
export function listInTurns<Item>(items: Item[], inEachTurn: number): Promise<Item>[] {
  let turn: Promise<void>;
  return items.map((item, index) => {
    if (index % inEachTurn === 0) turn = nextTurn();
    return turn.then(() => item);
  });
}
