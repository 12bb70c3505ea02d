import type { ReactElement } from "react";
import { useLocale } from "../locale/locale.js";
import { DownloadButton } from "../ui/downloads.js";
import { Notice } from "../ui/layout.js";
import { Empty } from "../ui/states.js";
import { text, warningTitles } from "./text.js";

/** One notice for each kind: its title is the portal's own, in the reader's language, and the details are the server's. */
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
                <p key={message} lang="en">
                  {message}
                </p>
              ),
            )}
          </details>
        </Notice>
      ))}
    </>
  );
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
