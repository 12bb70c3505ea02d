import type { ErrorCode } from "./error-codes.js";
import { type Fault, InputError } from "./input-error.js";
import { type Phrase, say, worded } from "./phrase.js";

export { quoted } from "./phrase.js";

const MAX_FAULTS_LISTED = 100;

/** Gathers what is wrong with an input, so that one refusal can list it all. */
export class FaultList {
  private readonly faults: Fault[] = [];
  private unlisted = 0;

  add(code: ErrorCode, message: Phrase | string, field?: (string | number)[]): void {
    if (this.faults.length >= MAX_FAULTS_LISTED) this.unlisted++;
    else this.faults.push({ code, ...worded(message), ...(field && { field: field.map(String) }) });
  }

  throwIfAny(): void {
    if (this.faults.length === 0) return;
    const more = say("There are {count} more faults.", "Há mais {count} erros.", { count: this.unlisted });
    const rest: Fault = { code: "MORE_FAULTS", ...worded(more) };
    throw new InputError(this.unlisted > 0 ? [...this.faults, rest] : this.faults);
  }
}
