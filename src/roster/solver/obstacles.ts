// Why a roster is incomplete: what is proven before the search, and what the lines that it found show.
import { Days } from "../../rules/roster/days.js";
import { rosterRuleTitle } from "../../rules/roster/messages.js";
import type { RosterRuleName } from "../../rules/roster/verdict.js";
import { joined, type Phrase, quoted, say, worded } from "../../timetable/phrase.js";
import type { RosterReport } from "../audit-report.js";
import type { Obstacle, RosterSolution, UncoveredDuty } from "../problem.js";
import { dutiesByCode, weekdayPhrase } from "../resolve-lines.js";
import type { WeekDuty } from "../week.js";
import type { Need } from "./bounds.js";
import { emptyRow, type Group, type RosterModel, type Row } from "./model.js";

export type Diagnosis = Obstacle[];

/** An uncovered duty is tried in so many lines, to see what keeps it out. */
const LINES_TRIED = 8;

function titleOf(rule: RosterRuleName): Phrase {
  return { en: quoted(rosterRuleTitle(rule)), "pt-BR": quoted(rosterRuleTitle(rule, "pt-BR")) };
}

function obstacle(
  message: Phrase,
  proven: boolean,
  rule: RosterRuleName | null,
  day: number | null = null,
): Obstacle {
  return { rule, day, proven, ...worded(message) };
}

function atDepot(message: Phrase, { depot }: Group): Phrase {
  return depot === null
    ? message
    : say("Depot {depot}: {message}", "Garagem {depot}: {message}", { depot: quoted(depot), message });
}

function hopelessObstacles({ hopeless, rotating }: RosterModel): Obstacle[] {
  const broken = [...hopeless.values()].flat();
  return [...new Set(broken)].map((rule) => {
    const values = { rule: titleOf(rule), count: broken.filter((name) => name === rule).length };
    const message =
      rule === "SINGLE_DEPOT"
        ? say(
            "Under {rule} a rotation holds one depot, which leaves out {count|# duty|# duties}. Roster each depot on its own.",
            "Sob {rule}, um rodízio tem uma só garagem, o que deixa de fora {count|# jornada|# jornadas}. Faça uma escala por garagem.",
            values,
          )
        : rule === "SUNDAYS_OFF" && !rotating
          ? say(
              "Under {rule} no weekly line may work on Sunday, which leaves out {count|# duty|# duties}. Make a rotating roster.",
              "Sob {rule}, nenhuma linha fixa trabalha aos domingos, o que deixa de fora {count|# jornada|# jornadas}. Faça uma escala em rodízio.",
              values,
            )
          : say(
              "{count|# duty breaks|# duties break} {rule} even in a line with no other.",
              "{count|# jornada viola|# jornadas violam} {rule} mesmo numa linha sem outra.",
              values,
            );
    return obstacle(message, true, rule);
  });
}

export function needObstacle({ lines, rule, day }: Need, group: Group): Obstacle {
  const [first, second] = [weekdayPhrase(day ?? 0), weekdayPhrase(((day ?? 0) + 1) % 7)];
  const message =
    rule === null
      ? say(
          "{first} has {lines|# duty|# duties}, and each needs a line.",
          "Em {first} há {lines|# jornada|# jornadas}, e cada uma precisa de uma linha.",
          { first, lines },
        )
      : day === null
        ? say(
            "{rule} needs at least {lines|# line|# lines}.",
            "{rule} exige ao menos {lines|# linha|# linhas}.",
            { rule: titleOf(rule), lines },
          )
        : say(
            "The rest between {first} and {second} needs at least {lines|# line|# lines}.",
            "O descanso entre {first} e {second} exige ao menos {lines|# linha|# linhas}.",
            { first, second, lines },
          );
  return obstacle(atDepot(message, group), true, rule, day);
}

/** `binding` are the rules without any one of which the days of work and days off could be arranged. */
export function patternObstacles(binding: RosterRuleName[]): Obstacle[] {
  const none = say(
    "No arrangement of days of work and days off covers every duty",
    "Nenhum arranjo de dias de trabalho e de folga cobre todas as jornadas",
  );
  if (binding.length === 0) {
    const message = say(
      "{none}, and dropping one rule would not change that.",
      "{none}, e retirar uma só regra não mudaria isso.",
      { none },
    );
    return [obstacle(message, true, null)];
  }
  return binding.map((rule) =>
    obstacle(
      say("{none}; without {rule} one would.", "{none}; sem {rule} haveria um.", {
        none,
        rule: titleOf(rule),
      }),
      true,
      rule,
    ),
  );
}

/** The fewest rules that the duty would break in a line that is free on its day. */
function rulesAgainst(
  { meter, rotating, flat }: RosterModel,
  rows: Row[],
  duty: WeekDuty,
  day: number,
): RosterRuleName[] {
  const brokenIn = (row: Row): RosterRuleName[] => {
    const at = rows.indexOf(row);
    if (!rotating) return meter.brokenIn(new Days(row.with(day, duty), true));
    const days = new Days(
      [-1, 0, 1].flatMap((step) =>
        step === 0 ? row.with(day, duty) : (rows.at((at + step) % rows.length) as Row),
      ),
      false,
    );
    const inWeek = (monday: number): RosterRuleName[] => meter.brokenIn(Object.assign(days, { monday }));
    return [...new Set([...inWeek(0), ...inWeek(7)])];
  };
  const tried: RosterRuleName[][] = [];
  for (const row of rows) {
    if (tried.length === LINES_TRIED) break;
    if (!row[day] && !(flat.singleDepot && row.some((other) => other && other.depot !== duty.depot)))
      tried.push(brokenIn(row));
  }
  if (tried.length === 0 && !rotating) return brokenIn(emptyRow());
  return tried.filter(({ length }) => length > 0).sort((a, b) => a.length - b.length)[0] ?? [];
}

export function explainGaps(
  model: RosterModel,
  rows: Row[],
  report: RosterReport,
  diagnosis: Diagnosis,
): Pick<RosterSolution, "uncovered" | "obstacles"> {
  const byCode = report.complete ? [] : dutiesByCode(model);
  const uncovered = report.uncovered.map(({ day, duty: code }): UncoveredDuty => {
    const duty = byCode[day].get(code) as WeekDuty;
    return { day, duty: code, rules: model.hopeless.get(duty) ?? rulesAgainst(model, rows, duty, day) };
  });
  const obstacles = report.complete ? [] : [...hopelessObstacles(model), ...diagnosis];

  const unexplained = uncovered.filter(
    ({ day, duty }) => !model.hopeless.has(byCode[day].get(duty) as WeekDuty),
  );
  if (unexplained.length > 0 && diagnosis.length === 0) {
    const rules = [...new Set(unexplained.flatMap((each) => each.rules))];
    const failed = say(
      "The search found no place for {count|# duty|# duties}, though there may be one.",
      "A busca não achou lugar para {count|# jornada|# jornadas}, embora possa haver.",
      { count: unexplained.length },
    );
    const inTheWay = say("In the way: {rules}.", "Impedem: {rules}.", {
      rules: joined(rules.map(titleOf), ", "),
    });
    obstacles.push(
      obstacle(rules.length > 0 ? joined([failed, inTheWay], " ") : failed, false, rules[0] ?? null),
    );
  }
  const { lineCount = rows.length } = model.problem;
  if (lineCount !== rows.length) {
    const message = say(
      "The roster has {count|# line|# lines}: none with {lineCount} was found that is legal and covers as much.",
      "A escala tem {count|# linha|# linhas}: não se achou uma de {lineCount} que seja legal e cubra o mesmo.",
      { count: rows.length, lineCount },
    );
    obstacles.push(obstacle(message, false, null));
  }
  for (const { name, count, limit } of report.lineTypes.filter(({ passed }) => !passed)) {
    const message = say(
      "Lines of type {name} number {count}; the limit is {limit}.",
      "O número de linhas do tipo {name} é {count}; o limite é {limit}.",
      { name: quoted(name), count, limit: limit ?? 0 },
    );
    obstacles.push(obstacle(message, false, null));
  }
  return { uncovered, obstacles };
}
