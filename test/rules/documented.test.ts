import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readRulesFile } from "../../src/formats/rules-file.js";
import { checkMessage, durationText, payLineMessage } from "../../src/rules/messages/index.js";
import { presets } from "../../src/rules/presets/index.js";
import { RULES_SHAPE } from "../../src/rules/rule-set.js";
import { judged } from "./written-duty.js";

const page = (name: string) => readFileSync(new URL(`../../docs/${name}.md`, import.meta.url), "utf8");

test.each(["brazil-clt", "eu-561", "gb-domestic", "germany-urban", "us-transit"])(
  "the worked example of %s is what the product says",
  (preset) => {
    const section = page("presets")
      .split("\n### ")
      .find((text) => text.startsWith(`\`${preset}\``));
    const [summary, ...lines] = section?.match(/```text\n(.*?)\n```/s)?.[1].split("\n") ?? [];
    const [trips] = summary.split(" is ");
    const { legal, paidMinutes, checks, payLines } = judged(presets[preset], trips);

    expect(summary).toBe(
      `${trips} is ${legal ? "legal" : "illegal"} and is paid ${durationText(paidMinutes)}.`,
    );
    const shown = checks.filter((check) => !check.passed || lines.includes(checkMessage(check)));
    expect(lines).toEqual([
      ...shown.map((check) => checkMessage(check)),
      ...payLines.map((line) => payLineMessage(line)),
    ]);
  },
);

test("the example of a rules file can be read", () => {
  const example = page("rules").match(/```jsonc\n(.*?)```/s)?.[1] ?? "";
  const rules = readRulesFile(Buffer.from(example), "rules.json");
  expect(rules.mealBreak).toMatchObject({ minMinutes: 60, maxMinutes: 180 });
  expect(rules.drivingBreak).toBeUndefined();
});

test("the manual names every part of a rule set and every preset", () => {
  const missing = (names: string[], text: string) => names.filter((name) => !text.includes(`\`${name}\``));
  expect(missing(Object.keys(RULES_SHAPE.fields), page("rules"))).toEqual([]);
  expect(missing(Object.keys(presets), page("presets"))).toEqual([]);
});
