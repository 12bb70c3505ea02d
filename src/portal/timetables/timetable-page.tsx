import { useQuery } from "@apollo/client/react";
import type { ReactElement } from "react";
import { TimetableDocument } from "../generated/graphql.js";
import { useLocale } from "../locale/locale.js";
import { words } from "../locale/words.js";
import { ScenarioList } from "../scenarios/scenario-list.js";
import { WarningText } from "../setup/warning-text.js";
import { href, navigate } from "../shell/router.js";
import { useHasRole } from "../shell/viewer.js";
import { SampleBadge } from "../ui/badges.js";
import { LinkButton } from "../ui/controls.js";
import { Card, Figures, Notice, Page } from "../ui/layout.js";
import { Await, NotFound } from "../ui/states.js";
import { text } from "./text.js";

export function TimetablePage({ id }: { id: string }): ReactElement {
  const { t, format, apiLanguage } = useLocale();
  const query = useQuery(TimetableDocument, { variables: { id, language: apiLanguage } });
  const planner = useHasRole("PLANNER");
  const changeable = planner && Boolean(query.data?.timetable?.source);
  const onOption = changeable
    ? (option: string) => navigate("/timetables/new", { from: id, option })
    : undefined;
  const solve = planner && (
    <LinkButton href={href("/scenarios/new", { timetable: id })} primary>
      {t(text.chooseRules)}
    </LinkButton>
  );
  return (
    <Await query={query}>
      {({ timetable }) =>
        timetable ? (
          <Page
            title={timetable.name}
            badges={timetable.sample && <SampleBadge />}
            lead={[timetable.fileName, timetable.createdBy, format.instant(timetable.createdAt)]
              .filter(Boolean)
              .join(" · ")}
            back={{ href: href("/timetables"), label: t(words.timetables) }}
            actions={
              <>
                {changeable && (
                  <LinkButton href={href("/timetables/new", { from: id })}>{t(text.change)}</LinkButton>
                )}
                {solve}
              </>
            }
          >
            {timetable.source?.previous && (
              <p>
                {t(text.basedOn)}{" "}
                <a href={href(`/timetables/${timetable.source.previous.id}`)}>
                  {timetable.source.previous.name}
                </a>
              </p>
            )}
            <Figures
              figures={[
                timetable.serviceDate
                  ? { label: t(text.serviceDate), value: format.date(timetable.serviceDate) }
                  : null,
                { label: t(words.trips), value: format.number(timetable.tripCount) },
                { label: t(words.blocks), value: format.number(timetable.blockCount) },
                { label: t(words.tasks), value: format.number(timetable.taskCount) },
                { label: t(text.places), value: format.number(timetable.placeCount) },
                timetable.operatedDutyCount > 0 && {
                  label: t(text.operatedDuties),
                  value: format.number(timetable.operatedDutyCount),
                },
              ]}
            />
            <ScenarioList title={t(text.scenariosOn)} timetableId={id} whenEmpty={null} />
            <Card title={t(text.warnings)}>
              {timetable.warnings.length === 0 ? (
                <Notice tone="good">{t(text.noWarnings)}</Notice>
              ) : (
                <ul className="list user-text">
                  {timetable.warnings.map(({ code, message }) => (
                    <li key={code + message}>
                      <WarningText message={message} onOption={onOption} />
                    </li>
                  ))}
                </ul>
              )}
            </Card>
          </Page>
        ) : (
          <NotFound />
        )
      }
    </Await>
  );
}
