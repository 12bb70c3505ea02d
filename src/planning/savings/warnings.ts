import type { TypedDay } from "../../calendar/day-types.js";
import { SIMILAR_WITHIN } from "../../calendar/feed-calendar.js";
import { joined, type Phrase, phraseOf, quoted, say, type Worded, worded } from "../../timetable/phrase.js";
import type { ComparisonWarning } from "../comparisons/warnings.js";
import type { DayTypeSaving } from "./report.js";
import type { ComparedDayType } from "./report-savings.js";

export interface SavingsWarning extends Worded {
  code:
    | ComparisonWarning["code"]
    | "NO_HOURLY_RATE"
    | "DATES_WITHOUT_DAY_TYPE"
    | "DATES_OUTSIDE_FEED"
    | "DATES_OF_OTHER_SERVICE"
    | "DATES_OF_SIMILAR_SERVICE";
  dayType: string | null;
}

type Day = TypedDay<ComparedDayType>;
type Said = [code: SavingsWarning["code"], text: Phrase];

/** Nothing if there are no such days. `text` gets how many they are, and the first. */
function about(days: Day[], code: SavingsWarning["code"], text: (which: Phrase) => Phrase): Said[] {
  if (days.length === 0) return [];
  const values = { count: days.length, first: days[0].date };
  return [[code, text(say("{count}, the first on {first}", "{count}, a primeira em {first}", values))]];
}

function ofDayType({ baseline, candidate, comparison, calendar }: ComparedDayType, days: Day[]): Said[] {
  const unpaid = [baseline, candidate].flatMap(({ hourlyRate, name }) => (hourlyRate === null ? name : []));
  return [
    ...comparison.warnings.map((warning): Said => [warning.code, phraseOf(warning)]),
    ...[...new Set(unpaid)].map(
      (name): Said => [
        "NO_HOURLY_RATE",
        say(
          "The scenario {name} has no hourly rate, so money is not counted.",
          "O cenário {name} não tem valor da hora, e o dinheiro não é contado.",
          { name: quoted(name) },
        ),
      ],
    ),
    ...about(
      days.filter(({ outsideFeed }) => outsideFeed),
      "DATES_OUTSIDE_FEED",
      (which) =>
        say(
          "The feed runs from {from} to {to}. Dates outside it ({which}) are counted as if its service went on.",
          "O GTFS vai de {from} a {to}. As datas fora dele ({which}) são contadas como se o serviço continuasse.",
          { which, from: calendar?.from ?? "", to: calendar?.to ?? "" },
        ),
    ),
    ...about(
      days.filter(({ reason }) => reason === "SIMILAR_SERVICE"),
      "DATES_OF_SIMILAR_SERVICE",
      (which) =>
        say(
          "On some dates ({which}) the feed runs other trips, within {percent}% as many. They are counted as this day type.",
          "Em algumas datas ({which}) o GTFS tem outras viagens, em número até {percent}% diferente. Elas contam como este tipo de dia.",
          { which, percent: 100 * SIMILAR_WITHIN },
        ),
    ),
  ];
}

function ofUncounted(days: Day[]): Said[] {
  return [
    ...about(
      days.filter(({ reason }) => reason === "UNCLAIMED"),
      "DATES_WITHOUT_DAY_TYPE",
      (which) =>
        say(
          "Dates with no day type are not counted ({which}).",
          "As datas sem tipo de dia não são contadas ({which}).",
          { which },
        ),
    ),
    ...about(
      days.filter(({ reason }) => reason === "OTHER_SERVICE" || reason === "NO_SERVICE"),
      "DATES_OF_OTHER_SERVICE",
      (which) =>
        say(
          "Dates on which the feed runs nothing, or a service like no day type's, are not counted ({which}).",
          "As datas em que o GTFS não opera, ou opera um serviço distinto de todos os tipos de dia, não são contadas ({which}).",
          { which },
        ),
    ),
  ];
}

/** Of the day types that are counted on some date, and then of the dates that are not. */
export function savingsWarnings(dayTypes: DayTypeSaving<ComparedDayType>[], days: Day[]): SavingsWarning[] {
  const ofDayTypes = dayTypes.flatMap(({ dayType, dayCount }) => {
    const own = days.filter((day) => day.dayType === dayType);
    return (dayCount > 0 ? ofDayType(dayType, own) : []).map(([code, text]) => ({
      code,
      ...worded(joined([dayType.name, text], ": ")),
      dayType: dayType.name,
    }));
  });
  return [
    ...ofDayTypes,
    ...ofUncounted(days).map(([code, text]) => ({ code, ...worded(text), dayType: null })),
  ];
}
