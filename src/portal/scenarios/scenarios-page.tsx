import type { ReactElement } from "react";
import { useLocale } from "../locale/locale.js";
import { words } from "../locale/words.js";
import { href } from "../shell/router.js";
import { useHasRole } from "../shell/viewer.js";
import { LinkButton } from "../ui/controls.js";
import { Page } from "../ui/layout.js";
import { ScenarioList } from "./scenario-list.js";
import { text } from "./text.js";

export function ScenariosPage(): ReactElement {
  const { t } = useLocale();
  const actions = useHasRole("PLANNER") && (
    <>
      <LinkButton href={href("/timetables")} icon="upload">
        {t(text.importTimetable)}
      </LinkButton>
      <LinkButton href={href("/scenarios/new")} icon="plus" primary>
        {t(text.newScenario)}
      </LinkButton>
    </>
  );
  return (
    <Page title={t(words.scenarios)} lead={t(text.lead)} actions={actions}>
      <ScenarioList title={t(text.all)} whenEmpty={t(text.noneDetail)} />
    </Page>
  );
}
