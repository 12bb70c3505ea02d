import { type ReactElement, useState } from "react";
import { useLocale } from "../locale/locale.js";
import { Notice } from "./layout.js";
import { describeError } from "./states.js";

export interface UserError {
  message: string;
  field?: readonly string[] | null;
}

class Refusal extends Error {
  constructor(readonly userErrors: readonly UserError[]) {
    super(userErrors.map((error) => error.message).join(" "));
  }
}

/** A mutation's payload, if the server accepted it. Otherwise the submission ends with its `userErrors`. */
export function accepted<Payload extends { userErrors: readonly UserError[] }>(
  payload: Payload | undefined,
): Payload {
  if (!payload) throw new Error("The server's answer had no payload.");
  if (payload.userErrors.length > 0) throw new Refusal(payload.userErrors);
  return payload;
}

export interface Submission {
  busy: boolean;
  errors: readonly UserError[];
  run(work: () => Promise<unknown>): void;
  /** The message for the input whose path ends this way, to put beside it. */
  errorAt(...path: (string | number)[]): string | undefined;
}

/** The state of one user action that may take several requests. */
export function useSubmission(): Submission {
  const locale = useLocale();
  const [busy, setBusy] = useState(false);
  const [errors, setErrors] = useState<readonly UserError[]>([]);
  return {
    busy,
    errors,
    run(work) {
      if (busy) return;
      setBusy(true);
      setErrors([]);
      work()
        .catch((error) =>
          setErrors(
            error instanceof Refusal ? error.userErrors : [{ message: describeError(error, locale) }],
          ),
        )
        .finally(() => setBusy(false));
    },
    errorAt: (...path) =>
      errors.find((error) => `.${error.field?.join(".")}`.endsWith(`.${path.join(".")}`))?.message,
  };
}

export function Errors({ errors }: { errors: readonly UserError[] }): ReactElement | null {
  if (errors.length === 0) return null;
  return (
    <Notice tone="bad">
      {[...new Set(errors.map((error) => error.message))].map((message) => (
        <p key={message}>{message}</p>
      ))}
    </Notice>
  );
}
