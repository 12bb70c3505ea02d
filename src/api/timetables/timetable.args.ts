import { ArgsType, Field, Int } from "type-graphql";
import { NamedPageArgs, PageArgs } from "../paging.js";
import { DateScalar } from "../scalars.js";
import { TripKind } from "./parts.type.js";

@ArgsType()
export class TimetablesArgs extends NamedPageArgs {
  @Field(() => DateScalar, { nullable: true, description: "Only those of this date." })
  serviceDate?: string | null;
}

@ArgsType()
export class PlacesArgs extends PageArgs {
  @Field(() => String, {
    nullable: true,
    description: "Only those whose code or name holds this text, in any case.",
  })
  search?: string | null;

  @Field(() => Boolean, { nullable: true, description: "Only relief points, or only the others." })
  relief?: boolean | null;

  @Field(() => Boolean, { nullable: true, description: "Only depots, or only the others." })
  depot?: boolean | null;

  @Field(() => Boolean, { nullable: true, description: "Only bases, or only the others." })
  base?: boolean | null;

  @Field(() => Boolean, { nullable: true, description: "Only those with facilities, or only the others." })
  facilities?: boolean | null;
}

@ArgsType()
class CodedArgs extends PageArgs {
  @Field(() => [String], { nullable: true, description: "Only those with one of these codes." })
  codes?: string[] | null;
}

@ArgsType()
export class BlocksArgs extends CodedArgs {
  @Field(() => String, { nullable: true, description: "Only those of the depot with this code." })
  depot?: string | null;
}

@ArgsType()
export class MovementsArgs extends CodedArgs {
  @Field(() => String, { nullable: true, description: "Only those of the block with this code." })
  block?: string | null;

  @Field(() => String, { nullable: true, description: "Only those that serve this route." })
  route?: string | null;

  @Field(() => String, {
    nullable: true,
    description: "Only those that start or end at the place with this code.",
  })
  place?: string | null;

  @Field(() => Int, { nullable: true, description: "Only those that end after this time, in seconds." })
  endsAfter?: number | null;

  @Field(() => Int, { nullable: true, description: "Only those that start before this time, in seconds." })
  startsBefore?: number | null;
}

@ArgsType()
export class TripsArgs extends MovementsArgs {
  @Field(() => TripKind, { nullable: true, description: "Only those of this kind." })
  kind?: TripKind | null;
}
