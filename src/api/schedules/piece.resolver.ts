import { Arg, Args, Ctx, FieldResolver, ID, Resolver, Root } from "type-graphql";
import type { DutyRow } from "../../planning/schedules/duty-row.js";
import { notFound } from "../../planning/store.js";
import { type LinkedPlace, type LinkedTask, tasksNamed } from "../../planning/timetables/timetable-index.js";
import { type Piece as CutPiece, otherDuty, pieceCutter } from "../../rules/pieces.js";
import { stretchName } from "../../timetable/block-work.js";
import { LanguageArgs } from "../compliance/enums.js";
import { timelineOfDuty } from "../compliance/loaders.js";
import type { Context } from "../context.js";
import { deletedMeanwhile, scheduleById, timetableIndexOfSchedule } from "../loaders.js";
import { Place, Task } from "../timetables/parts.type.js";
import { Duty } from "./duty.type.js";
import { holdersInSchedule, timetableOfSchedule } from "./loaders.js";
import { Piece } from "./piece.type.js";

type PieceRoot = Pick<CutPiece, "taskBefore" | "taskAfter"> & { title: CutPiece["name"]; duty: DutyRow };

const NAME = "As people say it: `block 12, 09:20 Downtown to 11:05 Mall`.";
const NOBODY =
  "Null at a depot, at an end of the block, and where that work is uncovered or this duty's own.";

async function endOfDuty(context: Context, duty: DutyRow, end: "from" | "to"): Promise<LinkedPlace> {
  const [timeline, { places }] = await Promise.all([
    timelineOfDuty(context, duty.id),
    timetableIndexOfSchedule(context, duty.scheduleId),
  ]);
  const event = timeline.at(end === "from" ? 0 : -1);
  if (!event) throw deletedMeanwhile(duty.id);
  return places.get(event[end]) as LinkedPlace;
}

@Resolver(() => Duty)
export class DutyPiecesResolver {
  @FieldResolver(() => [Piece], { description: "Its pieces, in order of time." })
  async pieces(@Root() duty: DutyRow, @Ctx() context: Context): Promise<PieceRoot[]> {
    const [timeline, timetable, index] = await Promise.all([
      timelineOfDuty(context, duty.id),
      timetableOfSchedule(context, duty.scheduleId),
      timetableIndexOfSchedule(context, duty.scheduleId),
    ]);
    return pieceCutter(timetable)({ taskCodes: duty.taskCodes, timeline }).map(({ name, ...piece }) => ({
      ...piece,
      title: name,
      duty,
      block: index.blocks.get(piece.block),
      from: index.places.get(piece.from),
      to: index.places.get(piece.to),
      tasks: tasksNamed(index, piece.taskCodes),
    }));
  }

  @FieldResolver(() => Place, { description: "Where the driver signs on." })
  signOnPlace(@Root() duty: DutyRow, @Ctx() context: Context): Promise<LinkedPlace> {
    return endOfDuty(context, duty, "from");
  }

  @FieldResolver(() => Place, { description: "Where the driver signs off." })
  signOffPlace(@Root() duty: DutyRow, @Ctx() context: Context): Promise<LinkedPlace> {
    return endOfDuty(context, duty, "to");
  }
}

@Resolver(() => Piece)
export class PieceResolver {
  @FieldResolver(() => String, { description: NAME })
  name(@Root() piece: PieceRoot, @Args(() => LanguageArgs) { language }: LanguageArgs): string {
    return piece.title[language];
  }

  @FieldResolver(() => Duty, { nullable: true, description: `The duty that had the vehicle last. ${NOBODY}` })
  async relieves(@Root() { duty, taskBefore }: PieceRoot, @Ctx() context: Context): Promise<DutyRow | null> {
    return otherDuty(await holdersInSchedule(context, duty.scheduleId), taskBefore, duty.code);
  }

  @FieldResolver(() => Duty, { nullable: true, description: `The duty that has the vehicle next. ${NOBODY}` })
  async relievedBy(@Root() { duty, taskAfter }: PieceRoot, @Ctx() context: Context): Promise<DutyRow | null> {
    return otherDuty(await holdersInSchedule(context, duty.scheduleId), taskAfter, duty.code);
  }
}

@Resolver(() => Task)
export class TaskResolver {
  @FieldResolver(() => String, { description: NAME })
  name(@Root() task: LinkedTask, @Args(() => LanguageArgs) { language }: LanguageArgs): string {
    return stretchName({ ...task, block: task.block.code })[language];
  }

  @FieldResolver(() => Duty, {
    nullable: true,
    description: "The duty that holds it: the first, if two do. Null if it is uncovered.",
  })
  async duty(
    @Root() task: LinkedTask,
    @Arg("scheduleId", () => ID, { description: "The schedule to look in." }) scheduleId: string,
    @Ctx() context: Context,
  ): Promise<DutyRow | null> {
    if (!(await scheduleById(context, scheduleId))) throw notFound("schedule", scheduleId, ["scheduleId"]);
    return (await holdersInSchedule(context, scheduleId)).get(task.code) ?? null;
  }
}
