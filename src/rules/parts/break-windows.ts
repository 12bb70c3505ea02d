import type { Seconds } from "../../timetable/timetable.js";
import { contradictionsInCondition, when } from "../define/conditions.js";
import { type Contradictions, notBelow } from "../define/contradiction.js";
import { type Finding, part } from "../define/part.js";
import { list, needed, positiveLength, SHORTEST, sourced, timeOfDay } from "../define/shapes.js";
import { atLeast } from "../explain/check.js";
import { codesAround, type Gap } from "../explain/reading.js";
import { secondsOf } from "../fast/measures.js";

const window = sourced(
  "BreakWindowRule",
  "A break that must fall in a window of the clock, in minutes from the start of the service day. A split may serve.",
  {
    fromMinute: needed(timeOfDay, ["From", "Das"], "When the window opens."),
    toMinute: needed(timeOfDay, ["To", "Às"], "When it closes."),
    minMinutes: needed(positiveLength, SHORTEST, "This much of one break lies inside it."),
    when: when("The duties that need it. Absent: those that are on for the whole window."),
  },
);

export const breakWindows = part({
  key: "breakWindows",
  section: "breaks",
  rank: 24,
  label: ["Breaks at set hours", "Pausas em horários definidos"],
  about: "Breaks that must fall in a window of the clock.",
  shape: list(window, 8),
  flatten(windows, flat): void {
    flat.windows = windows.map((each) => ({
      from: secondsOf(each.fromMinute),
      to: secondsOf(each.toMinute),
      least: secondsOf(each.minMinutes),
      when: flat.condition(
        each.when ?? {
          signOnBeforeMinute: each.fromMinute + 1 / 60,
          signOffAfterMinute: each.toMinute - 1 / 60,
        },
      ),
    }));
    flat.forbid("BREAK_WINDOW", "missedWindow");
  },
  contradictions: (windows, rules): Contradictions =>
    windows.flatMap((each, index) => [
      ...notBelow(
        `breakWindows.${index}.toMinute`,
        each.toMinute,
        "its fromMinute plus minMinutes",
        each.fromMinute + each.minMinutes,
      ),
      ...contradictionsInCondition(`breakWindows.${index}.when`, each.when, rules),
    ]),
  check: {
    name: "BREAK_WINDOW",
    about: "A break within set hours.",
    title: ["Break at set hours", "Pausa em horário definido"],
    sentences: {
      BREAK_WINDOW: (w) => [
        `Between ${w.opens} and ${w.closes} ${w.none ? "there is no break" : `the longest break is ${w.actual}`}; one of at least ${w.limit} is needed.`,
        `Entre ${w.opens} e ${w.closes} ${w.none ? "não há pausa" : `a maior pausa é de ${w.actual}`}; exige-se uma de pelo menos ${w.limit}.`,
      ],
    },
    run: (windows, { day, duty, gaps }): Finding[] =>
      day.flat.windows.flatMap(({ from, to, least, when: condition }, index) => {
        if (!condition.holds(duty)) return [];
        const inside = (gap: Gap): Seconds =>
          gap.mealTime - (gap.to - gap.from) + Math.min(to, gap.to) - Math.max(from, gap.from);
        const [best] = gaps
          .filter((gap) => gap.mealTime > 0 && inside(gap) > 0)
          .sort((a, b) => inside(b) - inside(a));
        const subject = { rule: windows[index], tasks: best ? codesAround(best) : [] };
        return { ...atLeast("BREAK_WINDOW", best ? inside(best) : 0, least, subject), window: [from, to] };
      }),
  },
});
