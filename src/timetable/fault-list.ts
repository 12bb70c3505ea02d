import { type Fault, InputError } from "./input-error.js";

const MAX_FAULTS_LISTED = 100;

/** Gathers what is wrong with an input, so that one refusal can list it all. */
export class FaultList {
  private readonly faults: Fault[] = [];
  private unlisted = 0;

  add(code: string, message: string, field?: (string | number)[]): void {
    if (this.faults.length >= MAX_FAULTS_LISTED) this.unlisted++;
    else this.faults.push({ code, message, ...(field && { field: field.map(String) }) });
  }

  throwIfAny(): void {
    if (this.faults.length === 0) return;
    const rest = { code: "MORE_FAULTS", message: `There are ${this.unlisted} more faults.` };
    throw new InputError(this.unlisted > 0 ? [...this.faults, rest] : this.faults);
  }
}

/** A user's value inside a message: quoted, escaped and cut short. */
export function quoted(value: string): string {
  return JSON.stringify(value.length > 80 ? `${value.slice(0, 80)}…` : value);
}
