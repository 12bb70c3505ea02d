import { Field, Int, ObjectType } from "type-graphql";
import { Block, Place, Task, TIME_UNIT } from "../timetables/parts.type.js";

@ObjectType({
  description: "A duty's spell on one block: tasks that follow each other there, with no split between.",
  simpleResolvers: true,
})
export class Piece {
  @Field(() => Block, { description: "The block that it is part of." })
  block!: Block;

  @Field(() => Place, { description: "Where the driver takes the vehicle." })
  from!: Place;

  @Field(() => Place, { description: "Where the driver leaves it." })
  to!: Place;

  @Field(() => Int, { description: `When it starts, ${TIME_UNIT}` })
  start!: number;

  @Field(() => Int, { description: `When it ends, ${TIME_UNIT}` })
  end!: number;

  @Field(() => [String], { description: "The codes of its tasks. Give them to an edit to move it whole." })
  taskCodes!: string[];

  @Field(() => [Task], { description: "Its tasks, in order of time." })
  tasks!: Task[];

  @Field(() => [String], { description: "The routes that it serves, in the order first driven." })
  routes!: string[];

  @Field(() => Boolean, { description: "Whether the duty's piece before it was on another vehicle." })
  changesVehicle!: boolean;
}
