import fc from "fast-check";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { readRulesFile } from "../../src/formats/rules-file.js";
import { Warnings } from "../../src/formats/warnings.js";
import { presets } from "../../src/rules/presets/index.js";
import { InputError } from "../../src/timetable/input-error.js";
import { refusal } from "./files.js";

const CLEAN = `{
  "preset": "brazil-clt",
  "maxSpread": { "minutes": 720, "source": "Convenção, cláusula 12" },
  "night": null
}
`;
const read = (text: string | Uint8Array) =>
  readRulesFile(typeof text === "string" ? Buffer.from(text) : text, "rules.json");

test.each([
  ["UTF-8", CLEAN],
  ["a byte-order mark", `\ufeff${CLEAN}`],
  ["UTF-16", iconv.encode(CLEAN, "utf-16le", { addBOM: true })],
  ["Windows-1252", iconv.encode(CLEAN, "windows-1252")],
  ["Windows line ends", CLEAN.replaceAll("\n", "\r\n")],
  ["no-break spaces", CLEAN.replaceAll("  ", "\u00a0\u00a0")],
  ["comments and a trailing comma", `// Ours\n${CLEAN.replace("null", "null, /* none */")}`],
])("a file with %s overrides its preset", (_, saved) => {
  const { night, ...kept } = presets["brazil-clt"];
  expect(read(saved)).toEqual({ ...kept, maxSpread: { minutes: 720, source: "Convenção, cláusula 12" } });
});

test("a file without a preset stands alone, and any preset can be written out as one", () => {
  for (const rules of Object.values(presets)) expect(read(JSON.stringify(rules))).toEqual(rules);
});

test.each([
  ["", "line 1: The file is empty"],
  ["[]", "line 1: This is not an object"],
  [CLEAN.replace("brazil-clt", "brasil"), 'line 2: There is no preset "brasil"'],
  [CLEAN.replace("720", "-1"), "line 3: maxSpread.minutes is -1, but must be at least 1"],
  [CLEAN.replace("720", "720,5"), /line 3: .* Write decimals with a point/],
  [CLEAN.replace('"night"', "“night”"), /line 4: .* Write quotes as plain/],
  [CLEAN.replace("night", "maxSpread"), 'line 4: "maxSpread" is given twice'],
  [CLEAN.replace('"night": null', '"nite": {}'), "line 4: nite is not known"],
  [CLEAN.replace("night", "nite"), "line 4: nite is not known"],
  [CLEAN.replace("night", "overtime"), "line 1: maxOvertime needs overtime"],
  [CLEAN.slice(0, -3), "at the end"],
  ["[".repeat(200_000), "nested far too deeply"],
  [" ".repeat(1_000_001), "over 1 MB"],
])("fault %# names its line and cause", (text, message) => {
  expect(() => read(text)).toThrow(message);
});

test("a fault of the file is told in Portuguese too", async () => {
  const error = await refusal(() => read(CLEAN.replace("720", "720,5")));
  expect(error.inLanguage("pt-BR").message).toMatch(
    /^rules.json, linha 3: .* Escreva os decimais com ponto.$/,
  );
});

test("a damaged file gives rules or an InputError that names it", () => {
  const whole = Buffer.from(JSON.stringify({ preset: "maringa", ...presets.austria }, null, 1));
  const damage = fc.tuple(fc.nat(whole.length), fc.nat(30), fc.uint8Array({ maxLength: 3 }));
  const isExplained = ([at, cut, added]: [number, number, Uint8Array]) => {
    try {
      return (
        typeof read(Buffer.concat([whole.subarray(0, at), added, whole.subarray(at + cut)])) === "object"
      );
    } catch (error) {
      return error instanceof InputError && error.message.startsWith("rules.json");
    }
  };
  fc.assert(fc.property(damage, isExplained), { seed: 5, numRuns: 500 });
});

test("a guessed code page is owned up to", () => {
  const warningsFor = (encoding: string) => {
    const warnings = new Warnings();
    readRulesFile(iconv.encode(CLEAN, encoding), "rules.json", warnings);
    return warnings.list().map(({ code }) => code);
  };
  expect(["utf-8", "utf-16", "windows-1252"].map(warningsFor)).toEqual([[], [], ["ENCODING_ASSUMED"]]);
});
