import { part } from "../define/part.js";
import { listedOr } from "../define/places.js";
import { choice, code, list, needed, optional, sourced } from "../define/shapes.js";

const scope = choice("BreakPlaceScope", "Which breaks need a place with facilities.", {
  MEAL_BREAKS: {
    label: ["Meal breaks", "Intervalos de refeição"],
    about: "The meal break, and breaks in a window of the clock.",
  },
  ALL_BREAKS: {
    label: ["All breaks", "Todas as pausas"],
    about:
      "Rests, driving breaks and the breaks that end continuous work, too. A split counts as one of those anywhere.",
  },
});

export const breakPlaces = part({
  key: "breakPlaces",
  section: "breaks",
  rank: 25,
  label: ["Places where a break counts", "Locais onde a pausa vale"],
  about: "Where a break counts.",
  shape: sourced(
    "BreakPlaceRule",
    "Breaks count only at places with facilities. A break is taken where the task before it ends.",
    {
      appliesTo: needed(scope, ["Applies to", "Vale para"], "The breaks that need such a place."),
      places: optional(
        list(code, 1000, 1),
        ["Places' codes", "Códigos dos locais"],
        "Their codes. Absent: the timetable's places with facilities, its bases and its depots.",
      ),
    },
  ),
  flatten(rule, flat): void {
    flat.servesMeals = listedOr(
      rule.places,
      (place) => place.facilities || place.depot || flat.isBase(place),
    );
    flat.breaksNeedFacilities = rule.appliesTo === "ALL_BREAKS";
  },
});
