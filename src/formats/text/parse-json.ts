import { InputError } from "../../timetable/input-error.js";

/** JSON.parse, with a refusal that names the file, the line and the likely cause. */
export function parseJson(text: string, name: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const reason = text.trim() === "" ? "it is empty" : (error as Error).message.replace(/\s+/g, " ");
    const position = /position (\d+)/.exec(reason);
    const line = position ? `, line ${text.slice(0, Number(position[1])).split("\n").length},` : "";
    const message = `${name}${line} is not valid JSON: ${reason}.${likelyCause(text)}`;
    throw new InputError({ code: "INVALID_JSON", message });
  }
}

function likelyCause(text: string): string {
  const bare = text.replace(/"(?:[^"\\\n]|\\.)*"/g, '""');
  if (/[“”‘’']/.test(bare)) return ' Write quotes as plain ".';
  if (/\/\/|\/\*|#/.test(bare)) return " JSON has no comments.";
  if (/,\s*[}\]]/.test(bare)) return " Remove the comma before a closing bracket.";
  return bare.includes("\u00a0") ? " Replace no-break spaces with plain ones." : "";
}
