import { isUtf8 } from "node:buffer";
import {
  findNodeAtLocation,
  getNodeValue,
  type Node,
  type ParseError,
  parseTree,
  printParseErrorCode,
} from "jsonc-parser";
import { overrideRules } from "../rules/override.js";
import { presetNamed } from "../rules/presets/index.js";
import type { Rules } from "../rules/rule-set.js";
import { type Fault, InputError } from "../timetable/input-error.js";
import { joined, type Phrase, phraseOf, quoted, say, worded } from "../timetable/phrase.js";
import { limitExceeded } from "./limits.js";
import { decodeText, markedEncoding } from "./text/decode-text.js";
import type { Warnings } from "./warnings.js";

const MAX_BYTES = 1_000_000;

/**
 * A rules file is a JSON object with a rule set's parts and, if it starts from one, a `preset`. People type
 * these by hand, so comments and trailing commas are allowed, and every fault gives its line.
 */
export function readRulesFile(bytes: Uint8Array, name: string, warnings?: Warnings): Rules {
  if (bytes.length > MAX_BYTES)
    throw limitExceeded(
      say(
        "{name} is over 1 MB, the limit for a rules file.",
        "{name} passa de 1 MB, o limite para um arquivo de regras.",
        { name },
      ),
    );
  // A no-break space looks like a space to whoever pasted it in.
  const text = decodeText({ name, bytes }).replaceAll("\u00a0", " ");
  if (markedEncoding(bytes) === null && !isUtf8(bytes)) {
    warnings?.add(
      "ENCODING_ASSUMED",
      say(
        "{name} is not UTF-8, and was read as Windows-1252. If its text looks wrong, save it as UTF-8.",
        "{name} não está em UTF-8 e foi lido como Windows-1252. Se o texto parecer errado, salve-o em UTF-8.",
        { name },
      ),
    );
  }
  const located = (offset: number, fault: Fault): Fault => ({
    ...fault,
    ...worded(
      say("{name}, line {line}: {what}", "{name}, linha {line}: {what}", {
        name,
        line: text.slice(0, offset).split("\n").length,
        what: phraseOf(fault),
      }),
    ),
  });
  const refusal = (offset: number, message: Phrase): InputError =>
    new InputError(located(offset, { code: "INVALID_JSON", ...worded(message) }));

  const root = treeOf(text, refusal);
  const repeated = repeatedKey(root);
  if (repeated)
    throw refusal(
      repeated.offset,
      say("{key} is given twice. Keep one.", "{key} aparece duas vezes. Deixe só uma.", {
        key: quoted(repeated.value),
      }),
    );
  const { preset = null, ...overrides } = getNodeValue(root);
  try {
    const base =
      preset === null ? {} : presetNamed(typeof preset === "string" ? preset : JSON.stringify(preset));
    return overrideRules(base, overrides);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.faults.map((fault) => located(offsetOf(root, fault.field ?? []), fault)));
  }
}

function treeOf(text: string, refusal: (offset: number, message: Phrase) => InputError): Node {
  const errors: ParseError[] = [];
  let root: Node | undefined;
  try {
    root = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  } catch (error) {
    throw error instanceof RangeError
      ? refusal(
          0,
          say("This is nested far too deeply to be rules.", "Há níveis demais para um arquivo de regras."),
        )
      : error;
  }
  if (errors.length > 0) throw refusal(errors[0].offset, syntaxMessage(text, errors[0]));
  if (root?.type !== "object") {
    const found = root
      ? say("This is not an object", "Isto não é um objeto")
      : say("The file is empty", "O arquivo está vazio");
    throw refusal(
      root?.offset ?? 0,
      say("{found}. A rules file looks like {example}.", "{found}. Um arquivo de regras é como {example}.", {
        found,
        example: '{"preset": "us-transit"}',
      }),
    );
  }
  return root;
}

function syntaxMessage(text: string, { error, offset }: ParseError): Phrase {
  const found = text.slice(offset, offset + 30).split("\n")[0];
  const reason = printParseErrorCode(error)
    .replace(/(?<=[a-z])(?=[A-Z])/g, " ")
    .toLowerCase();
  const where =
    found === "" ? say("at the end", "no fim") : say("at {found}", "em {found}", { found: quoted(found) });
  const sentences = [
    say("This is not valid JSON: {reason} {where}.", "Isto não é JSON válido: há um erro {where}.", {
      reason,
      where,
    }),
  ];
  if (/^[“”„‘’']/.test(found))
    sentences.push(say('Write quotes as plain ".', 'Escreva as aspas como " simples.'));
  else if (found.startsWith("#"))
    sentences.push(say("Start a comment with //.", "Comece um comentário com //."));
  else if (/\d,$/.test(text.slice(0, offset)) && /^\d/.test(found))
    sentences.push(say("Write decimals with a point.", "Escreva os decimais com ponto."));
  return joined(sentences, " ");
}

/** JSON lets the last of two keys win in silence, which would drop a rule that its author can see. */
function repeatedKey(root: Node): Node | undefined {
  const nodes = [root];
  for (const { type, children = [] } of nodes) {
    const seen = new Set<string>();
    for (const child of children) {
      const key = type === "object" ? child.children?.[0] : undefined;
      if (key && seen.has(key.value)) return key;
      if (key) seen.add(key.value);
      nodes.push(child);
    }
  }
  return undefined;
}

/** Where the file gives this field, or else the nearest part around it. */
function offsetOf(root: Node, field: string[]): number {
  const path = field.map((key) => (/^\d+$/.test(key) ? Number(key) : key));
  return path.length === 0
    ? root.offset
    : (findNodeAtLocation(root, path)?.offset ?? offsetOf(root, field.slice(0, -1)));
}
