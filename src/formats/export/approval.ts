import type { Language } from "../../rules/messages/index.js";
import { timestamp } from "./clock.js";
import type { RecordedSignOff } from "./exported.js";
import { words } from "./words.js";

/** A decision, with whatever weakens it. */
export function decisionText(
  { decision, selfApproved, overruled = [] }: RecordedSignOff,
  language: Language,
): string {
  const say = words(language);
  const overRejection = overruled.length > 0 && `${say.overRejectionBy} ${overruled.join(", ")}`;
  return [say[decision], selfApproved && say.byItsAuthor, overRejection].filter(Boolean).join(", ");
}

/** Where something stands after its latest decision, if it has one. */
export function statusText(latest: RecordedSignOff | null | undefined, language: Language): string {
  if (!latest) return words(language).notReviewed;
  return `${decisionText(latest, language)} (${latest.authorName}, ${timestamp(latest.createdAt)})`;
}
