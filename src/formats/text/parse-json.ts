import { refusal } from "../../timetable/input-error.js";
import { joined, type Phrase, say } from "../../timetable/phrase.js";

/** JSON.parse, with a refusal that names the file, the line and the likely cause. */
export function parseJson(text: string, name: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const found = (error as Error).message.replace(/\s+/g, " ");
    const position = /position (\d+)/.exec(found);
    const line = text.slice(0, Number(position?.[1])).split("\n").length;
    const message = say("{file} is not valid JSON: {reason}.", "{file} não é JSON válido: {reason}.", {
      file: position ? say("{name}, line {line},", "{name}, linha {line},", { name, line }) : name,
      reason: text.trim() === "" ? say("it is empty", "está vazio") : found,
    });
    throw refusal("INVALID_JSON", joined([message, ...likelyCause(text)], " "));
  }
}

const CAUSES: [RegExp, Phrase][] = [
  [/[“”‘’']/, say('Write quotes as plain ".', 'Escreva as aspas como " simples.')],
  [/\/\/|\/\*|#/, say("JSON has no comments.", "JSON não admite comentários.")],
  [
    /,\s*[}\]]/,
    say(
      "Remove the comma before a closing bracket.",
      "Tire a vírgula antes de fechar a chave ou o colchete.",
    ),
  ],
  [
    /\u00a0/,
    say("Replace no-break spaces with plain ones.", "Troque os espaços não separáveis por espaços comuns."),
  ],
];

function likelyCause(text: string): Phrase[] {
  const bare = text.replace(/"(?:[^"\\\n]|\\.)*"/g, '""');
  return CAUSES.flatMap(([mark, cause]) => (mark.test(bare) ? [cause] : [])).slice(0, 1);
}

/** Says where valid JSON differs from the shape that `example` shows. */
export function shapeFault(
  name: string,
  example: string,
  { path, message }: { path: PropertyKey[]; message: string },
): Phrase {
  return say(
    "{name} must look like {example}. At {where}: {reason}.",
    "{name} deve ser como {example}. Em {where}: {reason}.",
    {
      name,
      example,
      where: path.join(".") || say("the top level", "nível superior"),
      reason: message.replace("undefined", "nothing"),
    },
  );
}
