import type { Method, NotAdoptedReason, ScheduleOrigin, StopReason } from "../generated/graphql.js";
import type { Phrase, Phrases } from "../locale/phrase.js";

export const methodNames: Record<Method, Phrase> = {
  BEST: ["Best method", "Melhor método"],
  ASSIGNMENT: ["Assignment method", "Método de atribuição"],
};

export const stopReasons: Record<StopReason, Phrase> = {
  OPTIMAL: ["This schedule is proven to be the cheapest.", "Está provado que esta escala é a mais barata."],
  TARGET_GAP: ["The run reached the gap that was asked for.", "A execução chegou à distância pedida."],
  CONVERGED: ["The method found nothing more to improve.", "O método não encontrou mais o que melhorar."],
  TIME_LIMIT: ["The run used all its time.", "A execução usou todo o seu tempo."],
  EFFORT_LIMIT: ["The run used all its effort.", "A execução usou todo o seu esforço."],
  CANCELLED: [
    "The run was stopped, and kept its best schedule.",
    "A execução foi interrompida e guardou a melhor escala.",
  ],
};

export const notAdoptedReasons: Record<NotAdoptedReason, Phrase> = {
  IDENTICAL: [
    "It found the same duties as the current schedule, which stays.",
    "Ela encontrou as mesmas jornadas da escala atual, que permanece.",
  ],
  CHANGED_MEANWHILE: [
    "The scenario's schedule changed during the run, so the result is only in the history.",
    "A escala do cenário mudou durante a execução; o resultado ficou apenas no histórico.",
  ],
  PINNED_MEANWHILE: [
    "A duty was pinned during the run, so the result is only in the history.",
    "Uma jornada foi fixada durante a execução; o resultado ficou apenas no histórico.",
  ],
  APPROVED: [
    "The current schedule is approved and stays, so the result is only in the history.",
    "A escala atual está aprovada e permanece; o resultado ficou apenas no histórico.",
  ],
  ILLEGAL: [
    "The result breaks rules, so it is set aside until a planner chooses it.",
    "O resultado infringe regras e fica de lado até que um planejador o escolha.",
  ],
  WORSE: [
    "The result is worse than the current schedule, so it is only in the history.",
    "O resultado é pior que a escala atual e ficou apenas no histórico.",
  ],
};

export const originNames: Record<ScheduleOrigin, Phrase> = {
  SOLVED: ["Solved", "Otimizada"],
  IMPORTED: ["Imported", "Importada"],
  EDITED: ["Edited", "Editada"],
  COPIED: ["Copied", "Copiada"],
};

export const text = {
  uncoveredDuties: ["Uncovered duties", "Jornadas descobertas"],
  latestRun: ["Latest run", "Última execução"],
  noRun: ["This scenario has not been solved", "Este cenário ainda não foi resolvido"],
  noRunDetail: [
    "A run's result becomes its current schedule. Earlier ones stay in the history.",
    "O resultado de uma execução vira a escala atual. As anteriores ficam no histórico.",
  ],
  newRun: ["New run", "Nova execução"],
  method: ["Method", "Método"],
  fromCurrent: ["Start from the current schedule", "Partir da escala atual"],
  start: ["Start run", "Iniciar execução"],
  stop: ["Stop", "Parar"],
  queued: ["Waiting for a free worker…", "Aguardando a vez na fila…"],
  searching: ["Looking for a first schedule…", "Procurando a primeira escala…"],
  noResult: ["The run ended without a schedule", "A execução terminou sem escala"],
  reconnecting: [
    "The connection was lost. The run goes on, and the chart will catch up.",
    "A conexão caiu. A execução continua, e o gráfico será atualizado.",
  ],
  progress: ["Time used", "Tempo usado"],
  costMinutes: ["Cost (minutes)", "Custo (minutos)"],
  belowFirst: ["{share} below the first", "{share} abaixo da primeira"],
  lowerBound: ["Lower bound", "Limite inferior"],
  notProven: ["none proven", "nenhum provado"],
  gap: ["gap of {share}", "distância de {share}"],
  proof: [
    "No legal schedule is more than {share} cheaper.",
    "Nenhuma escala regular é mais de {share} mais barata.",
  ],
  overtimeHours: ["Overtime (hours)", "Horas extras"],
  trend: ["{name} went from {first} to {last}.", "{name}: de {first} para {last}."],
  adopt: ["Use this result", "Usar este resultado"],
  replaceApproved: ["Replace the approved schedule", "Substituir a escala aprovada"],
  uncovered: [
    "{count} {count|task is|tasks are} left uncovered",
    "{count} {count|tarefa ficou descoberta|tarefas ficaram descobertas}",
  ],
  coverAll: ["Cover all work, even by breaking rules", "Cobrir todo o trabalho, mesmo infringindo regras"],
  targetGap: ["Stop at a proven gap of (%)", "Parar à distância provada de (%)"],
  illegalDuties: [
    "To cover all work, {count} {count|duty breaks|duties break} a rule",
    "Para cobrir todo o trabalho, {count} {count|jornada infringe|jornadas infringem} alguma regra",
  ],
  coverAllHint: [
    "A new run can cover all work by breaking rules, and shows each violation.",
    "Uma nova execução pode cobrir todo o trabalho infringindo regras, e mostra cada infração.",
  ],
  limitsProven: [
    "It is proven that no legal schedule meets every limit.",
    "Está provado que nenhuma escala regular cumpre todos os limites.",
  ],
  coveredBound: [
    "No legal duties for the work that is covered cost under {cost} minutes.",
    "Para o trabalho coberto, nenhum conjunto de jornadas regulares custa menos de {cost} minutos.",
  ],
  seeDuties: ["See the duties", "Ver as jornadas"],
  history: ["History", "Histórico"],
  schedule: ["Schedule", "Escala"],
  current: ["Current", "Atual"],
  restore: ["Make current", "Tornar atual"],
  inUse: ["In use", "Em uso"],
} satisfies Phrases;
