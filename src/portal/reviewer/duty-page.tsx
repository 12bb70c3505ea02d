import { useQuery } from "@apollo/client/react";
import type { ReactElement } from "react";
import { PieceList } from "../editing/piece-list.js";
import { PrintCardButton } from "../editing/print-card.js";
import { DutyDocument } from "../generated/graphql.js";
import { useLocale } from "../locale/locale.js";
import { words } from "../locale/words.js";
import { href } from "../shell/router.js";
import { LegalBadge } from "../ui/badges.js";
import { Button, LinkButton } from "../ui/controls.js";
import { Badge, Card, Figures, Notice, Page } from "../ui/layout.js";
import { Await, NotFound } from "../ui/states.js";
import { DutyComments } from "./comments.js";
import { ChecksCard, PayCard, TimelineBar, TimelineCard } from "./duty-cards.js";
import { text } from "./text.js";

export function DutyPage({ id }: { id: string }): ReactElement {
  const { t, format, apiLanguage } = useLocale();
  const query = useQuery(DutyDocument, { variables: { id, language: apiLanguage }, fetchPolicy: "no-cache" });
  return (
    <Await query={query} keep>
      {({ duty }) => {
        if (!duty) return <NotFound />;
        const { scenario, ruleSet, currency } = duty.schedule;
        const current = scenario.schedule?.id === duty.schedule.id;
        return (
          <Page
            title={t(words.dutyNamed, { code: duty.code })}
            badges={
              <>
                <LegalBadge legal={duty.legal} />
                {duty.type && <Badge>{duty.type}</Badge>}
              </>
            }
            lead={`${format.clock(duty.signOn)}–${format.clock(duty.signOff)} · ${ruleSet.name}`}
            back={{ href: href(`/scenarios/${scenario.id}/review`), label: scenario.name }}
            actions={
              <>
                {current && (
                  <LinkButton href={href(`/scenarios/${scenario.id}/duties`, { duty: duty.code })}>
                    {t(text.inChart)}
                  </LinkButton>
                )}
                <PrintCardButton dutyId={id} />
                <Button icon="print" onClick={() => print()}>
                  {t(words.print)}
                </Button>
              </>
            }
          >
            {!current && <Notice tone="warn">{t(text.superseded)}</Notice>}
            <div className="card">
              <Figures
                figures={[
                  { label: t(words.spread), value: format.duration(duty.spreadMinutes) },
                  { label: t(words.work), value: format.duration(duty.workMinutes) },
                  { label: t(words.driving), value: format.duration(duty.drivingMinutes) },
                  { label: t(words.overtime), value: format.duration(duty.overtimeMinutes) },
                  { label: t(words.paidTime), value: format.duration(duty.paidMinutes) },
                  Boolean(duty.money) && { label: t(words.pay), value: format.money(duty.money, currency) },
                ]}
              />
              <TimelineBar duty={duty} />
            </div>
            <div className="with-aside">
              <div className="stack">
                <ChecksCard duty={duty} />
                <PayCard duty={duty} />
                <TimelineCard duty={duty} />
              </div>
              <div className="stack">
                <Card title={t(text.pieces)}>
                  <PieceList duty={duty} />
                </Card>
                <DutyComments id={id} />
              </div>
            </div>
          </Page>
        );
      }}
    </Await>
  );
}
