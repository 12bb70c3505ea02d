import type { Section } from "./form-model.js";
import {
  choice,
  clock,
  count,
  factor,
  flag,
  freeText,
  group,
  list,
  minutes,
  minutesList,
  needed,
  percent,
  rule,
  source,
} from "./specs.js";

// The whole rule model, as the form lays it out. A test holds it equal to the schema's RulesInput.

const atMost = needed(minutes("minutes", "At most", "No máximo"));
const atLeast = needed(minutes("minutes", "At least", "No mínimo"));
const atMostTimes = needed(count("count", "At most", "No máximo"));
const fromTimetable = flag(
  "fromTimetable",
  "Prefer the timetable's figures",
  "Preferir os valores do quadro",
);
const signOn = minutes("signOnMinutes", "Sign-on", "Apresentação");
const signOff = minutes("signOffMinutes", "Sign-off", "Encerramento");
const shortestPause = needed(minutes("minPauseMinutes", "Shortest pause", "Menor pausa"));
const shortest = needed(minutes("minMinutes", "Shortest", "Duração mínima"));
const longest = minutes("maxMinutes", "Longest", "Duração máxima");
const edge = minutes("edgeMinutes", "Paid near each end of the duty", "Pago nas pontas da jornada");
const cap = minutes("capMinutes", "Most unpaid", "Máximo não pago");

const limits: Section = {
  title: ["Limits", "Limites"],
  parts: [
    rule("maxSpread", ["Longest spread", "Amplitude máxima"], [atMost]),
    rule("maxWork", ["Most work", "Trabalho máximo"], [atMost]),
    rule("maxDriving", ["Most driving", "Direção máxima"], [atMost]),
    rule("maxOvertime", ["Most overtime", "Máximo de horas extras"], [atMost]),
    rule(
      "maxContinuousWork",
      ["Continuous work", "Trabalho contínuo"],
      [atMost, needed(minutes("breakMinutes", "Break that ends it", "Pausa que o interrompe"))],
    ),
    rule("maxVehicleChanges", ["Vehicle changes", "Trocas de veículo"], [atMostTimes]),
    rule("maxSplits", ["Splits", "Intervalos entre pegadas"], [atMostTimes]),
    rule("minPiece", ["Shortest piece of work", "Menor trecho de trabalho"], [atLeast]),
  ],
};

const breaks: Section = {
  title: ["Breaks", "Pausas"],
  parts: [
    rule(
      "drivingBreak",
      ["Driving break", "Pausa de direção"],
      [
        needed(minutes("maxDrivingMinutes", "Driving before a break", "Direção antes da pausa")),
        flag("travelCounts", "Travel counts as a pause", "Deslocamento conta como pausa"),
        needed(
          list(
            "patterns",
            ["Patterns of pauses", "Padrões de pausas"],
            [needed(minutesList("pauseMinutes", "Pauses, as 15 + 30", "Pausas, como 15 + 30"))],
          ),
        ),
        group(
          "accumulated",
          ["Or pauses that add up", "Ou pausas que se somam"],
          [needed(minutes("totalMinutes", "In all", "No total")), shortestPause],
        ),
        group(
          "proportional",
          ["Or a share of the driving", "Ou uma fração da direção"],
          [needed(factor("divisor", "Driving divided by", "Direção dividida por")), shortestPause],
        ),
        group(
          "shortDay",
          ["Or a short day", "Ou um dia curto"],
          [
            needed(minutes("spanMinutes", "Longest span", "Duração máxima do dia")),
            needed(minutes("pauseMinutes", "Pauses in all", "Total de pausas")),
          ],
        ),
      ],
    ),
    rule(
      "mealBreak",
      ["Meal break", "Intervalo de refeição"],
      [
        minutes("requiredOverSpreadMinutes", "Needed past a spread of", "Exigido após amplitude de"),
        shortest,
        longest,
        minutes("maxBeforeMinutes", "Most time before it", "Tempo máximo antes"),
        minutes("maxAfterMinutes", "Most time after it", "Tempo máximo depois"),
        minutes("maxUnpaidMinutes", "Most unpaid", "Máximo não pago"),
        flag("takeLongest", "Take the longest gap", "Usar o maior intervalo"),
      ],
    ),
    rule(
      "rests",
      ["Rests", "Descansos"],
      [
        shortest,
        flag("splitsCount", "A split counts as a rest", "Entre pegadas conta como descanso"),
        list(
          "requirements",
          ["Requirements", "Exigências"],
          [
            needed(minutes("overWorkMinutes", "For work over", "Para trabalho acima de")),
            minutes("longestMinutes", "One rest of", "Um descanso de"),
            minutes("totalMinutes", "Rests in all", "Total de descansos"),
            minutes("firstWithinMinutes", "First rest within", "Primeiro descanso em até"),
            flag("inclusive", "Also for exactly that work", "Também para o valor exato"),
            flag("conditionForUnpaid", "Rests are unpaid only if met", "Só desconta se for cumprida"),
            source,
          ],
        ),
        rule(
          "unpaid",
          ["Rests are unpaid", "Descansos não são pagos"],
          [
            edge,
            cap,
            group(
              "centred",
              ["Higher cap for a mid-duty rest", "Teto maior no meio da jornada"],
              [needed(edge), shortest, needed(cap)],
            ),
          ],
        ),
      ],
    ),
    rule("split", ["Split duties", "Dupla pegada"], [shortest, longest]),
  ],
};

const pay: Section = {
  title: ["Pay", "Remuneração"],
  parts: [
    rule("guarantee", ["Guarantee", "Garantia"], [atLeast]),
    rule(
      "overtime",
      ["Overtime", "Horas extras"],
      [
        needed(
          list(
            "tiers",
            ["Tiers", "Faixas"],
            [
              needed(minutes("afterMinutes", "After", "Após")),
              needed(factor("multiplier", "Multiplier", "Multiplicador")),
            ],
          ),
        ),
      ],
    ),
    rule(
      "night",
      ["Night work", "Trabalho noturno"],
      [
        needed(clock("fromMinute", "From", "Das")),
        needed(clock("toMinute", "To", "Às")),
        minutes("hourMinutes", "A night hour lasts", "A hora noturna dura"),
        percent("premium", "Premium", "Adicional"),
      ],
    ),
    rule(
      "spreadPremium",
      ["Spread premium", "Adicional de amplitude"],
      [
        needed(minutes("afterMinutes", "After", "Após")),
        needed(percent("premium", "Premium", "Adicional")),
        flag("offsetByOvertime", "Less the overtime premium", "Descontar o adicional de hora extra"),
      ],
    ),
    rule(
      "splitAllowance",
      ["Split allowance", "Abono de dupla pegada"],
      [needed(minutes("minutes", "For each split", "Por intervalo"))],
    ),
  ],
};

const gettingAbout: Section = {
  title: ["Getting about", "Deslocamentos"],
  parts: [
    rule(
      "signOn",
      ["Sign-on and sign-off", "Apresentação e encerramento"],
      [
        signOn,
        signOff,
        minutes("depotSignOnMinutes", "Sign-on at a depot", "Apresentação na garagem"),
        minutes("depotSignOffMinutes", "Sign-off at a depot", "Encerramento na garagem"),
        fromTimetable,
        list(
          "places",
          ["Places with their own times", "Locais com tempos próprios"],
          [needed(freeText("place", "Place code", "Código do local")), needed(signOn), needed(signOff)],
        ),
      ],
    ),
    rule("changeover", ["Time to change vehicle", "Tempo para trocar de veículo"], [atLeast, fromTimetable]),
    rule(
      "travel",
      ["Travel between places", "Deslocamento entre locais"],
      [
        choice("mode", ["Allowed", "Permitido"], {
          TIMED: ["By travel times", "Pelos tempos de percurso"],
          NEVER: ["Never", "Nunca"],
          DURING_MEAL_BREAK: ["During the meal break", "No intervalo de refeição"],
        }),
        minutes("defaultMinutes", "When no time is known", "Quando não há tempo conhecido"),
      ],
    ),
    rule(
      "returnToStart",
      ["End where the duty began", "Terminar onde começou"],
      [
        choice("mode", ["How", "Como"], {
          REQUIRED: ["With the last task", "Com a última tarefa"],
          TRAVEL_BACK: ["By travelling back", "Com deslocamento de volta"],
        }),
      ],
    ),
    rule("singleDepot", ["One depot for each duty", "Uma garagem por jornada"], []),
  ],
};

const mix: Section = {
  title: ["Preferences and duty types", "Preferências e tipos de jornada"],
  parts: [
    group(
      "preferences",
      ["Preferences (steer the solver; not pay)", "Preferências (guiam o cálculo; não são pagas)"],
      [
        factor("payWeight", "Weight on pay", "Peso do pagamento"),
        factor("spreadWeight", "Weight on spread", "Peso da amplitude"),
        factor("travelWeight", "Weight on travel", "Peso do deslocamento"),
        minutes("dutyMinutes", "Price of a duty", "Preço de uma jornada"),
        minutes("vehicleChangeMinutes", "Price of a vehicle change", "Preço da troca de veículo"),
        minutes("splitMinutes", "Price of a split", "Preço da dupla pegada"),
      ],
    ),
    list(
      "dutyTypes",
      ["Duty types", "Tipos de jornada"],
      [
        needed(freeText("name", "Name", "Nome")),
        count("minSplits", "Fewest splits", "Mínimo de intervalos"),
        count("maxSplits", "Most splits", "Máximo de intervalos"),
        minutes("minWorkMinutes", "Least work", "Trabalho mínimo"),
        minutes("maxWorkMinutes", "Most work", "Trabalho máximo"),
        minutes("minSpreadMinutes", "Shortest spread", "Amplitude mínima"),
        minutes("maxSpreadMinutes", "Longest spread", "Amplitude máxima"),
        clock("signOnFromMinute", "Signs on from", "Começa a partir das"),
        clock("signOffByMinute", "Signs off by", "Termina até as"),
        count("minCount", "Fewest duties", "Mínimo de jornadas"),
        count("maxCount", "Most duties", "Máximo de jornadas"),
        percent("minShare", "Least share", "Parcela mínima"),
        percent("maxShare", "Greatest share", "Parcela máxima"),
        source,
      ],
    ),
  ],
};

export const sections: Section[] = [limits, breaks, pay, gettingAbout, mix];
