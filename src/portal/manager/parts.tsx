import type { ReactElement } from "react";
import { useLocale } from "../locale/locale.js";
import { DownloadButton } from "../ui/downloads.js";
import { Notice } from "../ui/layout.js";
import { Empty } from "../ui/states.js";
import { text, warningTitles } from "./text.js";

/** One notice for each kind: its title is the portal's own, and the details are the server's. */
export function Warnings({
  warnings,
}: {
  warnings: { code: keyof typeof warningTitles; message: string }[];
}): ReactElement {
  const { t } = useLocale();
  return (
    <>
      {[...new Set(warnings.map(({ code }) => code))].map((code) => (
        <Notice key={code} tone="warn">
          <details>
            <summary>{t(warningTitles[code])}</summary>
            {[...new Set(warnings.flatMap((warning) => (warning.code === code ? warning.message : [])))].map(
              (message) => (
                <p key={message}>{message}</p>
              ),
            )}
          </details>
        </Notice>
      ))}
    </>
  );
}

/** Whether rules or rates have a part in the difference. */
export function differInTerms(warnings: { code: string }[]): boolean {
  return warnings.some(({ code }) => code === "DIFFERENT_RULES" || code === "DIFFERENT_RATES");
}

/** Whether there is more to the money than pay. */
export function hasOtherCosts(
  figures: { employerCharges?: string | null; dutyCosts?: string | null } | null | undefined,
): boolean {
  return [figures?.employerCharges, figures?.dutyCosts].some((amount) => Number(amount ?? 0) !== 0);
}

export function Exports({ csv, xlsx }: { csv: string; xlsx: string }): ReactElement {
  return (
    <>
      <DownloadButton url={xlsx} label="xlsx" />
      <DownloadButton url={csv} label="CSV" />
    </>
  );
}

export function NeedTwoScenarios(): ReactElement {
  const { t } = useLocale();
  return (
    <div className="card">
      <Empty title={t(text.needTwo)}>{t(text.needTwoDetail)}</Empty>
    </div>
  );
}
