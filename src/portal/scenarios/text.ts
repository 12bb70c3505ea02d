import type { Phrases } from "../locale/phrase.js";

export const text = {
  lead: [
    "A scenario is a timetable, a rule set and the duties that cover it.",
    "Um cenário é um quadro de horários, um conjunto de regras e as jornadas que o cobrem.",
  ],
  all: ["All scenarios", "Todos os cenários"],
  none: ["No scenarios yet", "Ainda não há cenários"],
  noneDetail: [
    "Import a timetable, then choose the rules to solve it under.",
    "Importe um quadro de horários e escolha as regras para resolvê-lo.",
  ],
  importTimetable: ["Import a timetable", "Importar um quadro"],
  newScenario: ["New scenario", "Novo cenário"],
  otherRules: ["Try other rules", "Testar outras regras"],
  noSchedule: ["No schedule yet", "Ainda sem escala"],
  noScheduleDetail: ["Solve this scenario to see its duties.", "Resolva este cenário para ver as jornadas."],
  solve: ["Solve", "Resolver"],
  review: ["Review", "Revisão"],
  views: ["Views of this scenario", "Visões deste cenário"],
  perHour: ["{rate} an hour", "{rate} por hora"],
  payPerDay: ["Pay per day", "Pagamento por dia"],

  newLead: [
    "Choose the work and the rules, and the solver does the rest.",
    "Escolha o trabalho e as regras; o otimizador faz o resto.",
  ],
  workAndRate: ["Work and rate", "Trabalho e valor da hora"],
  hourlyRate: ["Hourly rate", "Valor da hora"],
  hourlyRateHint: ["Without it, savings are in hours only.", "Sem ele, a economia aparece só em horas."],
  currency: ["Currency", "Moeda"],
  currencyHint: ["Three letters, such as BRL or USD.", "Três letras, como BRL ou USD."],
  startFrom: ["Start from", "Partir de"],
  otherPresets: ["Presets not in force today", "Predefinições fora de vigor hoje"],
  presets: ["Presets", "Predefinições"],
  savedRules: ["Saved rule sets", "Conjuntos salvos"],
  versioned: ["{name} (version {version})", "{name} (versão {version})"],
  adjustedRules: ["{name}, adjusted", "{name}, ajustado"],
  run: ["Run", "Execução"],
  operatedBaseline: [
    "Also keep the {count} {count|duty|duties} operated today, as the baseline for savings",
    "Guardar também a escala operada hoje ({count} {count|jornada|jornadas}), como referência para a economia",
  ],
  solvedBaseline: [
    "The file has no duties: also solve it by the simpler assignment method, as a baseline to compare with",
    "O arquivo não tem jornadas: resolver também pelo método de atribuição, mais simples, como referência",
  ],
  operatedName: ["{name} (operated today)", "{name} (operada hoje)"],
  assignmentName: ["{name} (assignment method)", "{name} (método de atribuição)"],
  createAndSolve: ["Create and solve", "Criar e resolver"],
  plannersOnly: ["Only a planner can create scenarios.", "Só um planejador pode criar cenários."],
} satisfies Phrases;
