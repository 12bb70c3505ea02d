import { Float, Int } from "type-graphql";
import type * as model from "../../../rules/rule-set.js";
import { Always, Maybe, RulePart, Source } from "./mirror.js";

@RulePart("A rule that is one length of time.")
export class MinutesRule implements model.Limit {
  @Always(Float, "The time.")
  minutes!: number;

  @Source()
  source?: string;
}

@RulePart("A limit on how often something happens in a duty.")
export class CountRule implements model.CountLimit {
  @Always(Int, "The most allowed.")
  count!: number;

  @Source()
  source?: string;
}

@RulePart("A limit on work between breaks, sign-on and sign-off included.")
export class ContinuousWorkRule implements model.ContinuousWorkRule {
  @Always(Float, "The most work in one stretch.")
  minutes!: number;

  @Always(Float, "The free time that ends a stretch.")
  breakMinutes!: number;

  @Source()
  source?: string;
}

@RulePart("A kind of duty. A duty has the first type whose conditions it meets, bounds included, or none.")
export class DutyType implements model.DutyType {
  @Always(String, "What it is called, such as `split`.")
  name!: string;

  @Maybe(Int, "A condition: at least so many splits.")
  minSplits?: number;

  @Maybe(Int, "A condition: at most so many splits.")
  maxSplits?: number;

  @Maybe(Float, "A condition: at least so much work.")
  minWorkMinutes?: number;

  @Maybe(Float, "A condition: at most so much work.")
  maxWorkMinutes?: number;

  @Maybe(Float, "A condition: at least this spread.")
  minSpreadMinutes?: number;

  @Maybe(Float, "A condition: at most this spread.")
  maxSpreadMinutes?: number;

  @Maybe(Float, "A condition: the earliest sign-on, in minutes from the start of the service day.")
  signOnFromMinute?: number;

  @Maybe(Float, "A condition: the latest sign-off, in minutes from the start of the service day.")
  signOffByMinute?: number;

  @Maybe(Int, "A schedule has at least so many of them.")
  minCount?: number;

  @Maybe(Int, "A schedule has at most so many of them.")
  maxCount?: number;

  @Maybe(Float, "They are at least this share of a schedule's duties, from 0 to 1.")
  minShare?: number;

  @Maybe(Float, "They are at most this share of a schedule's duties, from 0 to 1.")
  maxShare?: number;

  @Source()
  source?: string;
}
