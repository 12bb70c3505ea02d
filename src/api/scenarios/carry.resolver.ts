import { Arg, Authorized, Ctx, Field, ID, InputType, Mutation, ObjectType, Resolver } from "type-graphql";
import type { Scenario as ScenarioRow } from "../../db/generated/client.js";
import type { ImportWarning as Warning } from "../../formats/imported.js";
import { Role } from "../../planning/access/principal.js";
import { carryScenario } from "../../planning/scenarios/carry-scenario.js";
import type { Context } from "../context.js";
import { attempt, type Outcome, Payload } from "../payloads.js";
import { ImportWarning } from "../timetables/timetable.type.js";
import { Scenario } from "./scenario.type.js";

@InputType({ description: "A scenario, and the timetable to carry it over to." })
class CarryScenarioInput {
  @Field(() => ID, { description: "The scenario. It is not changed." })
  id!: string;

  @Field(() => ID, { description: "Another version of its timetable, or any that shares trips with it." })
  timetableId!: string;

  @Field(() => String, {
    nullable: true,
    description: "What to call the copy. Absent: its name and `(copy)`.",
  })
  name?: string | null;
}

@ObjectType({ description: "The outcome of carrying a scenario over: `scenario`, or why there is none." })
class CarryScenarioPayload extends Payload {
  @Field(() => Scenario, { nullable: true, description: "The copy. Null if refused." })
  scenario?: Scenario;

  @Field(() => [ImportWarning], { nullable: true, description: "What could not be carried over." })
  warnings!: ImportWarning[];
}

@Resolver()
export class CarryResolver {
  @Authorized(Role.PLANNER)
  @Mutation(() => CarryScenarioPayload, {
    description:
      "Copies a scenario onto another timetable, with its rules, rates, limits and pins. Each duty keeps its trips and is judged afresh.",
  })
  async carryScenario(
    @Arg("input", () => CarryScenarioInput, { description: "Which, and where to." })
    input: CarryScenarioInput,
    @Ctx() { db, principal }: Context,
  ): Promise<Outcome<"scenario", ScenarioRow> & { warnings?: Warning[] }> {
    const { made, userErrors } = await attempt("made", () =>
      carryScenario(db, { ...input, createdBy: principal.name }),
    );
    return { ...made, userErrors };
  }
}
