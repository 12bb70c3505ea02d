import { type Contradictions, repeats } from "../define/contradiction.js";
import { part } from "../define/part.js";
import {
  code,
  FROM_TIMETABLE,
  flag,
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
const SIGN_ON: Phrase = ["Sign-on", "Apresentação"];
const SIGN_OFF: Phrase = ["Sign-off", "Encerramento"];

const atPlace = group("PlaceSignOn", "Sign-on and sign-off time at one place.", {
  place: needed(code, PLACE_CODE, "The place's code."),
  signOnMinutes: needed(time, SIGN_ON, "Before a first task that starts here."),
  signOffMinutes: needed(time, SIGN_OFF, "After a last task that ends here."),
});

export const signOn = part({
  key: "signOn",
  section: "gettingAbout",
  rank: 1,
  label: ["Sign-on and sign-off", "Apresentação e encerramento"],
  about: "Sign-on and sign-off time.",
  shape: sourced(
    "SignOnRule",
    "Paid time before and after a duty's tasks. A place's own entry wins, then the timetable's figure, then the depot figure, then the general one.",
    {
      signOnMinutes: optional(time, SIGN_ON, "Before the first task."),
      signOffMinutes: optional(time, SIGN_OFF, "After the last task."),
      depotSignOnMinutes: optional(
        time,
        ["Sign-on at a depot", "Apresentação na garagem"],
        "Before a first task that starts at a depot.",
      ),
      depotSignOffMinutes: optional(
        time,
        ["Sign-off at a depot", "Encerramento na garagem"],
        "After a last task that ends at a depot.",
      ),
      fromTimetable: optional(
        flag,
        FROM_TIMETABLE,
        "Take a place's times from the timetable, where it has them.",
      ),
      places: optional(
        list(atPlace, 1000),
        ["Places with their own times", "Locais com tempos próprios"],
        "Times at named places.",
      ),
    },
  ),
  flatten(rule, flat): void {
    flat.signingAt = (place) => {
      const own = rule.places?.find((entry) => entry.place === place.code);
      if (own) return { on: secondsOf(own.signOnMinutes), off: secondsOf(own.signOffMinutes) };
      const on = (place.depot ? rule.depotSignOnMinutes : undefined) ?? rule.signOnMinutes;
      const off = (place.depot ? rule.depotSignOffMinutes : undefined) ?? rule.signOffMinutes;
      return {
        on: (rule.fromTimetable ? place.signOnSeconds : null) ?? secondsOf(on, 0),
        off: (rule.fromTimetable ? place.signOffSeconds : null) ?? secondsOf(off, 0),
      };
    };
  },
  contradictions: ({ places = [] }): Contradictions =>
    repeats(
      places.map(({ place }) => place),
      (index) => `signOn.places.${index}.place`,
    ),
});
