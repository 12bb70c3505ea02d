import type { Phrasebook } from "./phrasebook.js";

export const ptBR: Phrasebook = {
  rules: {
    OVERLAP: "Tarefas sobrepostas",
    TRAVEL: "Deslocamento entre tarefas",
    CHANGEOVER: "Tempo de troca de veículo",
    RETURN_TO_START: "Retorno ao ponto de início",
    SINGLE_DEPOT: "Garagem única",
    MAX_SPREAD: "Amplitude máxima",
    MAX_WORK: "Trabalho máximo",
    MAX_DRIVING: "Direção máxima",
    MAX_OVERTIME: "Máximo de horas extras",
    MAX_CONTINUOUS_WORK: "Trabalho contínuo",
    MAX_VEHICLE_CHANGES: "Trocas de veículo",
    MAX_SPLITS: "Número de intervalos entre pegadas",
    MAX_SPLIT_LENGTH: "Duração do intervalo entre pegadas",
    MIN_PIECE: "Trecho mínimo",
    DRIVING_BREAK: "Pausa na direção",
    MEAL_BREAK: "Intervalo de refeição",
    REST: "Descansos",
  },
  events: {
    SIGN_ON: "Apresentação",
    DRIVE: "Direção",
    LAYOVER: "Espera",
    TRAVEL: "Deslocamento",
    PAID_BREAK: "Intervalo pago",
    UNPAID_BREAK: "Intervalo não pago",
    SPLIT: "Intervalo entre pegadas",
    SIGN_OFF: "Encerramento",
  },
  payKinds: {
    WORKED: "Tempo trabalhado",
    NIGHT_HOUR: "Hora noturna reduzida",
    GUARANTEE: "Complemento da garantia",
    OVERTIME: "Adicional de hora extra",
    NIGHT_PREMIUM: "Adicional noturno",
    SPREAD_PREMIUM: "Adicional de amplitude",
    SPLIT_ALLOWANCE: "Adicional de dupla pegada",
  },
  checks: {
    OVERLAP: (w) =>
      w.passed
        ? "Nenhuma tarefa se sobrepõe a outra."
        : `As tarefas ${w.firstTask} e ${w.lastTask} se sobrepõem em ${w.actual}.`,
    TRAVEL_TIME: (w) =>
      `Há ${w.actual} entre as tarefas ${w.firstTask} e ${w.lastTask}; o deslocamento de ${w.from} a ${w.to} leva ${w.limit}.`,
    TRAVEL_ALLOWED: (w) =>
      w.passed
        ? "O motorista consegue chegar ao início de cada tarefa."
        : `A tarefa ${w.firstTask} termina em ${w.from} e a tarefa ${w.lastTask} começa em ${w.to}, e as regras não dão ao motorista como chegar lá.`,
    CHANGEOVER: (w) =>
      `Há ${w.actual} para trocar de veículo entre as tarefas ${w.firstTask} e ${w.lastTask}; a troca leva ${w.limit}.`,
    RETURN_TO_START: (w) =>
      w.passed ? "A jornada termina onde começou." : `A jornada começa em ${w.from}, mas termina em ${w.to}.`,
    TRAVEL_BACK: (w) =>
      w.passed
        ? "O motorista consegue encerrar a jornada onde a começou."
        : `A jornada começa em ${w.from} e termina em ${w.to}, e as regras não dão ao motorista como voltar.`,
    SINGLE_DEPOT: (w) =>
      w.passed ? "Todos os veículos são da mesma garagem." : `Os veículos são de ${w.actual} garagens.`,
    MAX_SPREAD: (w) => `A amplitude da jornada é de ${w.actual}; o limite é de ${w.limit}.`,
    MAX_WORK: (w) => `O tempo de trabalho é de ${w.actual}; o limite é de ${w.limit}.`,
    MAX_DRIVING: (w) => `O tempo de direção é de ${w.actual}; o limite é de ${w.limit}.`,
    MAX_OVERTIME: (w) => `As horas extras somam ${w.actual}; o limite é de ${w.limit}.`,
    MAX_CONTINUOUS_WORK: (w) => `O trabalho sem intervalo chega a ${w.actual}; o limite é de ${w.limit}.`,
    MAX_VEHICLE_CHANGES: (w) => `O número de trocas de veículo é ${w.actual}; o limite é ${w.limit}.`,
    MAX_SPLITS: (w) => `O número de intervalos entre pegadas é ${w.actual}; o limite é ${w.limit}.`,
    MAX_SPLIT_LENGTH: (w) => `Um intervalo entre pegadas dura ${w.actual}; o limite é de ${w.limit}.`,
    MIN_PIECE: (w) => `Um trecho de trabalho dura ${w.actual}; o mínimo é de ${w.limit}.`,
    DRIVING_BREAK: (w) => `A direção sem pausa completa chega a ${w.actual}; o limite é de ${w.limit}.`,
    DRIVING_BREAK_PROPORTIONAL: (w) => `As pausas somam ${w.actual}; esse tempo de direção exige ${w.limit}.`,
    DRIVING_BREAK_UNPAUSED: (w) =>
      `O maior tempo de direção sem pausa válida é de ${w.actual}; o limite é de ${w.limit}.`,
    DRIVING_BREAK_SHORT_DAY: (w) =>
      `As pausas somam ${w.actual}; uma jornada curta como esta exige ${w.limit}.`,
    DRIVING_BREAK_SHORT_SPAN: (w) =>
      `As tarefas se estendem por ${w.actual}; pausas curtas bastam até ${w.limit}.`,
    MEAL_BREAK_NEEDED: (w) =>
      w.passed
        ? `A amplitude é de ${w.actual}; até ${w.limit} não se exige intervalo de refeição.`
        : `A amplitude é de ${w.actual}, sem intervalo de refeição; ele é obrigatório acima de ${w.limit}.`,
    MEAL_BREAK_MIN: (w) => `O tempo livre para a refeição é de ${w.actual}; o mínimo é de ${w.limit}.`,
    MEAL_BREAK_MAX: (w) => `O tempo livre para a refeição é de ${w.actual}; o limite é de ${w.limit}.`,
    MEAL_BREAK_BEFORE: (w) =>
      `O tempo livre para a refeição começa ${w.actual} após a apresentação; o limite é de ${w.limit}.`,
    MEAL_BREAK_AFTER: (w) =>
      `O tempo livre para a refeição termina ${w.actual} antes do encerramento; o limite é de ${w.limit}.`,
    REST_NOT_DUE: (w) => `O tempo de trabalho é de ${w.actual}; até ${w.limit} não se exige mais descanso.`,
    REST_LONGEST: (w) =>
      `${w.none ? "Não há descanso" : `O maior descanso é de ${w.actual}`}; exige-se um de pelo menos ${w.limit}.`,
    REST_TOTAL: (w) =>
      `${w.none ? "Não há descanso" : `Os descansos somam ${w.actual}`}; o mínimo é de ${w.limit}.`,
    REST_FIRST: (w) => `O tempo até o primeiro descanso é de ${w.actual}; o limite é de ${w.limit}.`,
    REST_NONE: () => "Não há descanso, e esse tempo de trabalho exige um.",
  },
  margins: {
    exact: "Está exatamente no limite.",
    spare: (margin) => `A margem é de ${margin}.`,
    over: (margin) => `O excesso é de ${margin}.`,
    short: (margin) => `A diferença é de ${margin} a menos.`,
  },
  payLines: {
    WORKED: (w) => `${w.minutes} de trabalho, pelo valor da hora normal.`,
    NIGHT_HOUR: (w) => `A hora noturna reduzida acrescenta ${w.paid} a ${w.minutes} de trabalho noturno.`,
    GUARANTEE: (w) => `Complemento de ${w.paid} até a jornada garantida.`,
    OVERTIME: (w) =>
      `Adicional de ${w.percent} sobre ${w.minutes} de hora extra na faixa ${w.tier}: ${w.paid}.`,
    NIGHT_PREMIUM: (w) =>
      `Adicional de ${w.percent} sobre ${w.minutes} de tempo noturno computado: ${w.paid}.`,
    SPREAD_PREMIUM: (w) => `Adicional de ${w.percent} sobre ${w.minutes} de amplitude excedente: ${w.paid}.`,
    SPLIT_ALLOWANCE: (w) => `O adicional de dupla pegada é de ${w.paid}.`,
  },
  dutyTypeLimits: {
    MIN_COUNT: (type, actual, limit) =>
      `O número de jornadas do tipo "${type}" é ${actual}; o mínimo é ${limit}.`,
    MAX_COUNT: (type, actual, limit) =>
      `O número de jornadas do tipo "${type}" é ${actual}; o limite é ${limit}.`,
    MIN_SHARE: (type, actual, limit) =>
      `As jornadas do tipo "${type}" são ${actual} do total; o mínimo é ${limit}.`,
    MAX_SHARE: (type, actual, limit) =>
      `As jornadas do tipo "${type}" são ${actual} do total; o limite é ${limit}.`,
  },
};
