import { useQuery } from "@apollo/client/react";
import { Fragment, type ReactElement, useRef } from "react";
import { ComplianceDocument, ScheduleFilesDocument } from "../generated/graphql.js";
import { useLocale } from "../locale/locale.js";
import { words } from "../locale/words.js";
import { NoSchedule, type TabProps } from "../scenarios/scenario-page.js";
import { setQuery, useRoute } from "../shell/router.js";
import { Button, Segmented } from "../ui/controls.js";
import { DownloadButton } from "../ui/downloads.js";
import { Card, Figures } from "../ui/layout.js";
import { Await } from "../ui/states.js";
import { ChangesView } from "./changes-view.js";
import { ScheduleComments } from "./comments.js";
import { BurdenCard, NEAR_MISS_MINUTES, RulesCard } from "./compliance-cards.js";
import { DutyList } from "./duty-list.js";
import { MixCard } from "./mix-card.js";
import { ProposalView } from "./proposal-view.js";
import { SignOffCard } from "./sign-off-card.js";
import { text } from "./text.js";

const USUAL_NEAR_MISS_MINUTES = 10;

function FilesCard({ id }: { id: string }): ReactElement {
  const { t, apiLanguage } = useLocale();
  const query = useQuery(ScheduleFilesDocument, { variables: { id, language: apiLanguage } });
  return (
    <div className="no-print">
      <Card title={t(text.files)}>
        <div className="stack tight menu">
          <Button icon="print" onClick={() => print()}>
            {t(text.printPage)}
          </Button>
          <Await query={query}>
            {({ schedule }) =>
              schedule &&
              (["report", "cards", "workbook", "tods"] as const).map((file) => (
                <DownloadButton key={file} url={schedule[file]} label={t(text[file])} />
              ))
            }
          </Await>
        </div>
      </Card>
    </div>
  );
}

function Review({ id }: { id: string }): ReactElement {
  const { t, format, apiLanguage } = useLocale();
  const { query: chosen } = useRoute();
  const list = useRef<HTMLDivElement>(null);
  const withinMinutes =
    NEAR_MISS_MINUTES.find((minutes) => String(minutes) === chosen.get("within")) ?? USUAL_NEAR_MISS_MINUTES;
  const query = useQuery(ComplianceDocument, {
    variables: { id, withinMinutes, language: apiLanguage },
    fetchPolicy: "no-cache",
  });
  return (
    <Await query={query} keep>
      {({ schedule }) =>
        schedule && (
          <div className="with-aside">
            <div className="stack">
              <Figures
                figures={[
                  { label: t(words.duties), value: format.number(schedule.totals.dutyCount) },
                  { label: t(words.violations), value: format.number(schedule.totals.violationCount) },
                  {
                    label: t(text.nearMisses),
                    value: format.number(schedule.compliance.nearLimitCount),
                    note: t(text.withinOfLimit, { count: withinMinutes }),
                  },
                  {
                    label: t(words.uncoveredTasks),
                    value: format.number(schedule.totals.uncoveredTaskCount),
                  },
                ]}
              />
              <RulesCard
                compliance={schedule.compliance}
                withinMinutes={withinMinutes}
                onFilter={() => list.current?.focus()}
              />
              <MixCard {...schedule.compliance} />
              <div ref={list} tabIndex={-1}>
                <DutyList scheduleId={id} rules={schedule.compliance.rules} withinMinutes={withinMinutes} />
              </div>
              <BurdenCard compliance={schedule.compliance} />
            </div>
            <div className="stack">
              <SignOffCard scheduleId={id} />
              <ScheduleComments id={id} />
              <FilesCard id={id} />
            </div>
          </div>
        )
      }
    </Await>
  );
}

const VIEWS = { compliance: text.compliance, changes: text.changes, proposal: text.proposedRules };

export function ReviewTab({ scenario }: TabProps): ReactElement {
  const { t } = useLocale();
  const view = useRoute().query.get("view") ?? "";
  if (!scenario.schedule) return <NoSchedule scenario={scenario} />;
  const { id } = scenario.schedule;
  const shown = Object.hasOwn(VIEWS, view) ? view : "compliance";
  return (
    <Fragment key={id}>
      <div className="row no-print">
        <Segmented
          label={t(text.reviewViews)}
          value={shown}
          choices={Object.entries(VIEWS).map(([value, label]) => ({ value, label: t(label) }))}
          onChange={(next) => setQuery({ view: next })}
        />
      </div>
      {shown === "compliance" && <Review id={id} />}
      {shown === "changes" && <ChangesView scenario={scenario} scheduleId={id} />}
      {shown === "proposal" && <ProposalView scenario={scenario} scheduleId={id} />}
    </Fragment>
  );
}
