import { Arg, Args, Authorized, Ctx, FieldResolver, ID, Mutation, Query, Resolver, Root } from "type-graphql";
import type { RuleSet as RuleSetRow } from "../../db/generated/client.js";
import { Role } from "../../planning/access/principal.js";
import { rename, setArchived } from "../../planning/labels.js";
import { createRuleSet, deleteRuleSet, diffRuleSets, listRuleSets } from "../../planning/rule-sets.js";
import type * as diff from "../../rules/diff.js";
import { presets } from "../../rules/presets/index.js";
import { isInForce } from "../../rules/rule-set.js";
import { defineChildPager } from "../child-pages.js";
import type { Context } from "../context.js";
import { ArchiveArgs, IdArgs, RenameArgs } from "../label-args.js";
import { ruleSetById } from "../loaders.js";
import { NamedPageArgs, type Page, PageArgs } from "../paging.js";
import { attempt, DeletePayload, type Outcome } from "../payloads.js";
import {
  CreateRuleSetInput,
  Preset,
  RuleChange,
  RuleSet,
  RuleSetConnection,
  RuleSetPayload,
} from "./rule-set.type.js";

type RuleSetOutcome = Promise<Outcome<"ruleSet", RuleSetRow>>;

const nextVersionsOf = defineChildPager({ table: "rule_sets", parentColumn: "parentId", byId: ruleSetById });

@Resolver(() => RuleSet)
export class RuleSetResolver {
  @Authorized(Role.VIEWER)
  @Query(() => RuleSet, { nullable: true, description: "A rule set, or null if none has this id." })
  ruleSet(@Args(() => IdArgs) { id }: IdArgs, @Ctx() context: Context): Promise<RuleSetRow | null> {
    return ruleSetById(context, id);
  }

  @Authorized(Role.VIEWER)
  @Query(() => RuleSetConnection, { description: "Rule sets, newest first." })
  ruleSets(
    @Args(() => NamedPageArgs) request: NamedPageArgs,
    @Ctx() { db }: Context,
  ): Promise<Page<RuleSetRow>> {
    return listRuleSets(db, request);
  }

  @Authorized(Role.VIEWER)
  @Query(() => [Preset], { description: "The presets that a rule set can start from." })
  presets(): Preset[] {
    const today = new Date().toISOString().slice(0, 10);
    return Object.entries(presets).map(([name, rules]) => ({
      name,
      description: rules.description ?? name,
      inForce: isInForce(rules, today),
      rules,
    }));
  }

  @Authorized(Role.VIEWER)
  @Query(() => [RuleChange], { description: "Every value that differs between two rule sets." })
  diffRuleSets(
    @Arg("beforeId", () => ID, { description: "The first rule set." }) beforeId: string,
    @Arg("afterId", () => ID, { description: "The second." }) afterId: string,
    @Ctx() { db }: Context,
  ): Promise<diff.RuleChange[]> {
    return diffRuleSets(db, beforeId, afterId);
  }

  @Authorized(Role.PLANNER)
  @Mutation(() => RuleSetPayload, { description: "Makes a rule set, or a new version or copy of one." })
  createRuleSet(
    @Arg("input", () => CreateRuleSetInput, { description: "Its name, start and changes." })
    input: CreateRuleSetInput,
    @Ctx() { db, principal }: Context,
  ): RuleSetOutcome {
    return attempt("ruleSet", () => createRuleSet(db, { ...input, createdBy: principal.name }));
  }

  @Authorized(Role.PLANNER)
  @Mutation(() => RuleSetPayload, { description: "Gives a rule set another name." })
  renameRuleSet(@Args(() => RenameArgs) { id, name }: RenameArgs, @Ctx() { db }: Context): RuleSetOutcome {
    return attempt("ruleSet", () => rename(db.ruleSet, "rule set", id, name), []);
  }

  @Authorized(Role.PLANNER)
  @Mutation(() => RuleSetPayload, {
    description: "Hides a rule set from lists. What rests on it is untouched.",
  })
  archiveRuleSet(
    @Args(() => ArchiveArgs) { id, archived }: ArchiveArgs,
    @Ctx() { db }: Context,
  ): RuleSetOutcome {
    return attempt("ruleSet", () => setArchived(db.ruleSet, "rule set", id, archived), []);
  }

  @Authorized(Role.PLANNER)
  @Mutation(() => DeletePayload, {
    description: "Deletes a rule set that no scenario, schedule or later version rests on.",
  })
  deleteRuleSet(
    @Args(() => IdArgs) { id }: IdArgs,
    @Ctx() { db }: Context,
  ): Promise<Outcome<"deletedId", string>> {
    return attempt("deletedId", () => deleteRuleSet(db, id), []);
  }

  @FieldResolver(() => RuleSet, { nullable: true, description: "The version that it was made from, if any." })
  async basedOn(@Root() { parentId }: RuleSetRow, @Ctx() context: Context): Promise<RuleSetRow | null> {
    return parentId === null ? null : ruleSetById(context, parentId);
  }

  @FieldResolver(() => RuleSetConnection, { description: "The versions made from it, newest first." })
  nextVersions(
    @Root() { id }: RuleSetRow,
    @Args(() => PageArgs) request: PageArgs,
    @Ctx() context: Context,
  ): Promise<Page<RuleSetRow>> {
    return nextVersionsOf(context, id, request);
  }
}
