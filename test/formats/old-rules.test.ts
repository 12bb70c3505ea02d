import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readRulesFile } from "../../src/formats/rules-file.js";

// Release 1's presets, written out by release 1. Never remake the file: its age is what it tests.
const written = JSON.parse(readFileSync(new URL("fixtures/rules-1.json", import.meta.url), "utf8"));
const read = (rules: unknown) => readRulesFile(Buffer.from(JSON.stringify(rules)), "rules.json");

test.each(Object.entries<object>(written))(
  "release 1's %s is read unchanged, and each part of it still overrides the preset of that name",
  (preset, rules) => {
    expect(read(rules)).toEqual(rules);
    expect(read({ preset, ...rules })).toMatchObject(rules);
  },
);
