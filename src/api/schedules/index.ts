import { DutyFieldsResolver } from "./duty-fields.resolver.js";
import { DutyPiecesResolver, PieceResolver, TaskResolver } from "./piece.resolver.js";
import { SchedulePayloadResolver, ScheduleResolver } from "./schedule.resolver.js";
import { ScheduleFieldsResolver } from "./schedule-fields.resolver.js";
import { TotalsResolver } from "./totals.resolver.js";

export const scheduleResolvers = [
  ScheduleResolver,
  SchedulePayloadResolver,
  TotalsResolver,
  ScheduleFieldsResolver,
  DutyFieldsResolver,
  DutyPiecesResolver,
  PieceResolver,
  TaskResolver,
] as const;
