import type { ErrorCode } from "./error-codes.js";
import { messageIn, type Phrase, type Worded, worded } from "./phrase.js";

/** One thing wrong with what a user gave us, and where. */
export interface Fault extends Worded {
  /** UPPER_SNAKE_CASE and stable: clients may switch on it. */
  code: ErrorCode;
  /** A whole sentence that names the cause, the place and the value. */
  message: string;
  /** The path to the input at fault, relative to what the thrower was given. */
  field?: string[];
}

/** An expected failure: `userErrors` in the API, exit status 2 on the command line. */
export class InputError extends Error {
  readonly faults: Fault[];

  constructor(faults: Fault | Fault[]) {
    const all = [faults].flat();
    super(all.map((fault) => fault.message).join("\n"));
    this.name = "InputError";
    this.faults = all;
  }

  /** The same faults, as seen from the input that holds the one at fault. */
  under(...path: string[]): InputError {
    return new InputError(
      this.faults.map((fault) => ({ ...fault, field: [...path, ...(fault.field ?? [])] })),
    );
  }

  /** The same faults, each with its one message. */
  inLanguage(language: keyof Phrase): InputError {
    return new InputError(
      this.faults.map((fault) => ({
        code: fault.code,
        message: messageIn(fault, language),
        ...(fault.field && { field: fault.field }),
      })),
    );
  }
}

export function refusal(code: ErrorCode, message: Phrase | string, field?: string[]): InputError {
  return new InputError({ code, ...worded(message), ...(field && { field }) });
}
