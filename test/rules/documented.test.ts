import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { ruleReference } from "../../scripts/lib/rule-reference.js";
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

test("the examples of rules files can be read", () => {
  const [rules, ...others] = [...page("rules").matchAll(/```jsonc\n(.*?)```/gs)].map(([, example]) =>
    readRulesFile(Buffer.from(example), "rules.json"),
  );
  expect(others).not.toEqual([]);
  expect(rules.mealBreak).toMatchObject({ minMinutes: 60, maxMinutes: 180 });
  expect(rules.drivingBreak).toBeUndefined();
});

test("the reference is what `npm run schema` writes from the rules", () => {
  expect(page("rule-reference")).toBe(ruleReference());
  for (const part of Object.keys(RULES_SHAPE.fields)) expect(ruleReference()).toContain(`\`${part}`);
});

test("the example of adding a rule is the rule's whole file", () => {
  const source = readFileSync(new URL("../../src/rules/parts/max-piece.ts", import.meta.url), "utf8");
  expect(page("architecture")).toContain(source);
});

test("the manual names every preset", () => {
  expect(Object.keys(presets).filter((name) => !page("presets").includes(`\`${name}\``))).toEqual([]);
});
