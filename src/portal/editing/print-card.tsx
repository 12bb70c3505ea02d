import { useApolloClient } from "@apollo/client/react";
import type { ReactElement } from "react";
import { printPage } from "../api/files.js";
import { DutyCardUrlDocument } from "../generated/graphql.js";
import { useLocale } from "../locale/locale.js";
import { words } from "../locale/words.js";
import { Button } from "../ui/controls.js";
import { Errors, useSubmission } from "../ui/submission.js";
import { text } from "./text.js";

export function PrintCardButton({ dutyId }: { dutyId: string }): ReactElement {
  const { t, apiLanguage } = useLocale();
  const client = useApolloClient();
  const submission = useSubmission();
  async function printCard(): Promise<void> {
    const variables = { id: dutyId, language: apiLanguage };
    const { data } = await client.query({ query: DutyCardUrlDocument, variables });
    if (!data?.duty) throw new Error(t(words.notFoundDetail));
    await printPage(data.duty.cardUrl);
  }
  return (
    <>
      <Button icon="print" busy={submission.busy} onClick={() => submission.run(printCard)}>
        {t(text.printCard)}
      </Button>
      <Errors errors={submission.errors} />
    </>
  );
}
