import { type Contradictions, repeats } from "../define/contradiction.js";
import { part } from "../define/part.js";
import {
  code,
  group,
  list,
  needed,
  number,
  optional,
  type Phrase,
  PLACE_CODE,
  sourced,
} from "../define/shapes.js";
import { secondsOf } from "../fast/measures.js";

const time = number("minutes", 0, 240);
const LOST: Phrase = ["Time lost", "Tempo perdido"];

const atPlace = group("PlaceBreakLoss", "Time lost from each break at one place.", {
  place: needed(code, PLACE_CODE, "The place's code."),
  minutes: needed(time, LOST, "The time lost there."),
});

export const breakLoss = part({
  key: "breakLoss",
  section: "breaks",
  rank: 26,
  label: ["Time lost from each break", "Tempo perdido em cada pausa"],
  about: "Time that a gap loses before it counts as a break.",
  shape: sourced(
    "BreakLossRule",
    "Time lost from each break, as in walking to the canteen and back. It is work. A split loses none.",
    {
      minutes: optional(time, LOST, "At a place with no entry of its own."),
      places: optional(
        list(atPlace, 1000),
        ["Places with their own times", "Locais com tempos próprios"],
        "At named places.",
      ),
    },
  ),
  flatten(rule, flat): void {
    flat.lossAt = (place) =>
      secondsOf(rule.places?.find((entry) => entry.place === place.code)?.minutes ?? rule.minutes, 0);
  },
  contradictions: ({ places = [] }): Contradictions =>
    repeats(
      places.map(({ place }) => place),
      (index) => `breakLoss.places.${index}.place`,
    ),
});
