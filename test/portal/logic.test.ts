import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { buildSchema, type GraphQLInputObjectType, getNamedType, isInputObjectType } from "graphql";
import { describe, expect, test } from "vitest";
import { varyRules } from "../../src/planning/sweeps/vary-rules.js";
import { linearScale } from "../../src/portal/charts/scale.js";
import { extentOf, moveCursor } from "../../src/portal/gantt/model.js";
import { createFormat, withSign } from "../../src/portal/locale/format.js";
import { type Phrase, translate } from "../../src/portal/locale/phrase.js";
import { datesOf, readDayTypes, readPeriod } from "../../src/portal/manager/day-types.js";
import { ruleParameters } from "../../src/portal/manager/sweep-parameters.js";
import { fromApi, overridesOf, readValue, type Spec, showValue } from "../../src/portal/rules/form-model.js";
import { sections } from "../../src/portal/rules/sections.js";
import { diffRules } from "../../src/rules/diff.js";
import { overrideRules } from "../../src/rules/override.js";
import { randomRules } from "../support/random-rules.js";

describe("the rule form", () => {
  const inputPaths = (type: GraphQLInputObjectType): string[] =>
    Object.values(type.getFields()).flatMap(({ name, type: inner }) => {
      const named = getNamedType(inner);
      return isInputObjectType(named) ? inputPaths(named).map((path) => `${name}.${path}`) : name;
    });
  const wanted = inputPaths(
    buildSchema(readFileSync("schema.graphql", "utf8")).getType("RulesInput") as GraphQLInputObjectType,
  ).sort();

  test("has an input for every rule in the schema", () => {
    const paths = (specs: Spec[]): string[] =>
      specs.flatMap((spec) =>
        "fields" in spec ? paths(spec.fields).map((path) => `${spec.name}.${path}`) : spec.name,
      );
    expect(
      [
        ...paths(sections.flatMap(({ parts }) => parts)),
        "description",
        "notChecked",
        "validFrom",
        "validUntil",
      ].sort(),
    ).toEqual(wanted);
  });

  test("sends overrides that turn any rules into any others", () => {
    const figures = (rules: object) =>
      JSON.parse(JSON.stringify(rules, (name, value) => (name === "source" ? undefined : value)));
    for (let seed = 0; seed < 80; seed++) {
      const [base, edited] = [figures(randomRules(seed)), figures(randomRules(seed + 1000))];
      expect(figures(overrideRules(base, overridesOf(base, edited)))).toEqual(edited);
      expect(overridesOf(base, structuredClone(base))).toEqual({});
    }
  });

  test("drops nulls and type names, and keeps a part that has no figures", () => {
    const rules = {
      __typename: "Rules",
      night: null,
      singleDepot: { __typename: "SingleDepotRule", source: null },
    };
    expect(fromApi(rules)).toEqual({ singleDepot: {} });
  });

  test.each([
    ["percent", 0.07, "7"],
    ["clock", 1320, "22:00"],
    ["clock", -30, "-00:30"],
    ["minutesList", [15, 30], "15 + 30"],
    ["minutes", 0, "0"],
    ["minutes", undefined, ""],
  ] as const)("shows and reads a %s of %j", (unit, value, typed) => {
    expect(showValue(unit, value)).toBe(typed);
    expect(readValue(unit, typed)).toEqual(value);
  });
});

describe("text", () => {
  test("every phrase takes the same values in both languages", async () => {
    const files = readdirSync("src/portal", { recursive: true, encoding: "utf8" }).filter((name) =>
      /\b(text|words)\.ts$/.test(name),
    );
    const modules = await Promise.all(
      files.map((name) => import(/* @vite-ignore */ `${process.cwd()}/src/portal/${name}`)),
    );
    const phrases = modules.flatMap((module) =>
      Object.values<Record<string, Phrase>>(module).flatMap(Object.values),
    );
    const names = (text: string) => [...new Set(text.match(/\{\w+/g))].sort();
    expect(phrases.length).toBeGreaterThan(200);
    expect(phrases.filter(([en, pt]) => !pt || String(names(en)) !== String(names(pt)))).toEqual([]);
  });

  test("plurals and numbers follow the language, and values stay as they are", () => {
    const phrase = [
      "{count} {count|duty|duties} in {name}",
      "{count} {count|jornada|jornadas} em {name}",
    ] as const;
    expect(translate("en", phrase, { count: 1, name: "{count} $&" })).toBe("1 duty in {count} $&");
    expect(translate("pt-BR", phrase, { count: 1200, name: "A" })).toBe("1.200 jornadas em A");
  });

  test("figures keep a second's margin, the hours past midnight and no minus on zero", () => {
    const format = createFormat("en");
    const shown = [
      format.duration(-1 / 60),
      format.duration(119.9999),
      format.duration(0),
      format.clock(25 * 3600 + 600),
      format.clock(-1800),
      format.hours(-0.1),
      format.money(-0, "USD"),
      format.money("1234.5", null),
      withSign(0.001, format.hours(0.001)),
      [0.3571, 0.07, 0.00231].map(format.gap).join(" "),
      createFormat("pt-BR").money("-1234.5", "BRL"),
    ];
    expect(shown.join("|").replaceAll("\u00a0", " ")).toBe(
      "−1 s|2 h|0 min|25:10|−00:30|0.0 h|$0.00|1,234.50|0.0 h|35.8% 7% 0.24%|−R$ 1.234,50",
    );
  });
});

test("a scale holds all its values between a few ticks", () => {
  const values = fc.array(fc.integer({ min: -1e9, max: 1e9 }).map((cents) => cents / 100));
  fc.assert(
    fc.property(values, (given) => {
      const scale = linearScale(given, [0, 100]);
      return (
        scale.ticks.length >= 2 &&
        scale.ticks.length <= 8 &&
        given.every((value) => Math.abs(scale(value) - 50) <= 50.001)
      );
    }),
    { seed: 1, numRuns: 500 },
  );
});

test("the Gantt cursor keeps to the time of day and to the chart", () => {
  const row = (...starts: number[]) => ({
    id: "",
    label: "",
    description: "",
    bands: [],
    pieces: [],
    cells: starts.map((hour) => ({ id: "", description: "", start: hour * 3600, end: hour * 3600 + 1800 })),
  });
  const rows = [row(-1, 9), row(5, 6, 9, 25)];
  expect(moveCursor(rows, { row: 0, cell: 1 }, "ArrowDown", 10)).toEqual({ row: 1, cell: 2 });
  expect(moveCursor(rows, { row: 0, cell: 1 }, "ArrowRight", 10)).toEqual({ row: 0, cell: 1 });
  expect(moveCursor(rows, { row: 0, cell: -1 }, "PageDown", 10)).toEqual({ row: 1, cell: -1 });
  expect(moveCursor(rows, { row: 0, cell: 0 }, "Tab", 10)).toBeNull();
  expect(extentOf(rows)).toEqual({ start: -3600, end: 26 * 3600 });
});

test("a damaged address falls back to this month and to no day types", () => {
  const today = new Date(2028, 1, 10);
  expect(datesOf(readPeriod("2027-13", today))).toEqual({ from: "2028-02-01", to: "2028-02-29" });
  expect(datesOf(readPeriod("2027", today))).toEqual({ from: "2027-01-01", to: "2027-12-31" });
  expect([null, "{", "[]", "[null]", "3"].map(readDayTypes)).toEqual([null, null, null, null, null]);
});

test("the sweep form offers every number of a rule set, by a path that a sweep can vary", () => {
  const offered = fc.property(fc.nat(10_000), (seed) => {
    const rules = overrideRules({}, randomRules(seed));
    const parameters = ruleParameters({ t: (phrase) => phrase[0] }, { ...rules });
    for (const { path, after } of diffRules({}, rules).filter((change) => typeof change.after === "number")) {
      expect(parameters.find(({ value }) => value === path.join("."))?.current).toBe(after);
      expect(varyRules(rules, path.join("."), Number(after))).toEqual(rules);
    }
  });
  fc.assert(offered, { seed: 5, numRuns: 10 });
});
