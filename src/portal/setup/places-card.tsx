import { type ReactElement, useMemo, useState } from "react";
import { useLocale } from "../locale/locale.js";
import { Button, Segmented } from "../ui/controls.js";
import { Card } from "../ui/layout.js";
import { DepotList } from "./depot-list.js";
import type { MapPoint } from "./map-view.js";
import { markNames } from "./mark-names.js";
import {
  changesAnywhere,
  freeDepotCode,
  isFixed,
  isNewDepot,
  MARKS,
  type Mark,
  markedCodes,
  type Spot,
  withMark,
} from "./marks.js";
import type { OptionProps } from "./options.js";
import { PlaceList } from "./place-list.js";
import { PlaceMap } from "./place-map.js";
import type { Setup } from "./read-setup.js";
import { text } from "./text.js";
import type { Preview } from "./use-preview.js";

interface PlacesCardProps extends OptionProps {
  setup: Setup;
  spots: Spot[];
  preview: Preview | undefined;
}

type Position = { lat: number; lon: number };

function usePoints({ spots, options, preview }: PlacesCardProps): MapPoint[] {
  const { t } = useLocale();
  return useMemo(() => {
    const marked = MARKS.map((mark) => new Set(markedCodes(options, mark)));
    const movable = new Set((options.depots ?? []).filter(isNewDepot).map(({ code }) => code));
    return spots.flatMap((spot) => {
      const { code, name, lat, lon } = spot;
      if (lat == null || lon == null) return [];
      const marks = MARKS.filter(
        (mark, index) => marked[index].has(code) || (mark !== "reliefPoints" && isFixed(preview, spot, mark)),
      ).map((kind) => ({ kind, letter: t(markNames[kind].letter) }));
      return {
        code,
        name: name || code,
        lat,
        lon,
        weight: spot.tripEndCount ?? 0,
        marks,
        draggable: movable.has(code),
      };
    });
  }, [spots, options, preview, t]);
}

function useLines(
  { feed, map }: Setup,
  { routes, routeTypes, agencies }: OptionProps["options"],
): number[][] {
  return useMemo(() => {
    const leftOut = (feed?.routes ?? []).filter(
      ({ code, shortName, type, agency }) =>
        (routes && !routes.includes(code) && !routes.includes(shortName)) ||
        (routeTypes && !routeTypes.includes(type ?? -1)) ||
        (agencies && !agencies.includes(agency)),
    );
    const hidden = new Set(leftOut.map(({ code }) => code));
    return (map?.lines ?? []).filter(({ route }) => !hidden.has(route)).map(({ points }) => points);
  }, [feed, map, routes, routeTypes, agencies]);
}

function ReliefChoice({ preview, options, onChange }: PlacesCardProps): ReactElement | null {
  const { t } = useLocale();
  if (!preview) return null;
  const chosen = markedCodes(options, "reliefPoints");
  const suggested = preview.places.flatMap(({ code, suggestedRelief }) =>
    suggestedRelief && code ? code : [],
  );
  const unmarked =
    changesAnywhere(preview) || preview.options.reliefPoints?.length
      ? text.reliefAnywhere
      : text.reliefFromFile;
  return (
    <div className="row">
      <span className="small">
        {t(chosen.length > 0 ? text.reliefChosen : unmarked, { count: chosen.length })}
      </span>
      {suggested.some((code) => !chosen.includes(code)) && (
        <Button onClick={() => onChange({ reliefPoints: [...new Set([...chosen, ...suggested])] })}>
          {t(text.useSuggested, { count: suggested.length })}
        </Button>
      )}
      {chosen.length > 0 && (
        <Button onClick={() => onChange({ reliefPoints: null })}>{t(text.clearReliefs)}</Button>
      )}
    </div>
  );
}

export function PlacesCard(props: PlacesCardProps): ReactElement {
  const { setup, spots, options, onChange } = props;
  const { t } = useLocale();
  const [tool, setTool] = useState<Mark>("depots");
  const [focus, setFocus] = useState<Position>();
  const points = usePoints(props);
  const lines = useLines(setup, options);
  const mapped = points.length > 0;

  function addDepot({ lat, lon }: Position): void {
    onChange({
      depots: [...(options.depots ?? []), { code: freeDepotCode(t(text.depotWord), spots), lat, lon }],
    });
  }

  function onClick(point: MapPoint | undefined, at: Position): void {
    // Plain stops are everywhere, so a click for a depot that falls on one does not mean that stop.
    if (tool === "depots" && !point?.weight && !point?.marks.length) addDepot(at);
    else if (point && !point.draggable)
      onChange(withMark(options, tool, point.code, !markedCodes(options, tool).includes(point.code)));
  }

  return (
    <Card title={t(text.placesTitle)} lead={t(mapped ? text.placesLead : text.placesLeadNoMap)}>
      <div className={mapped ? "map-and-list" : "stack"}>
        {mapped && (
          <div className="stack tight">
            <Segmented<Mark>
              label={t(text.clickMarks)}
              value={tool}
              choices={MARKS.map((mark) => ({ value: mark, label: t(markNames[mark].heading) }))}
              onChange={setTool}
            />
            <PlaceMap
              {...{ points, lines, focus, onClick }}
              tiles={setup.tiles}
              onDrag={({ code }, to) =>
                onChange({
                  depots: options.depots?.map((depot) => (depot.code === code ? { ...depot, ...to } : depot)),
                })
              }
            />
            <p className="field-hint">
              <span className={`mark ${tool}`} aria-hidden="true">
                {t(markNames[tool].letter)}
              </span>{" "}
              {t(markNames[tool].hint)}
            </p>
          </div>
        )}
        <div className="stack">
          <div className="stack tight" data-option="depots">
            <DepotList {...props} />
            <div className="row">
              {mapped && (
                <Button icon="plus" onClick={() => addDepot(points[0])}>
                  {t(text.addDepot)}
                </Button>
              )}
              {!options.depots?.length && !spots.some(({ depot }) => depot) && (
                <span className="small">{t(text.noDepot)}</span>
              )}
            </div>
          </div>
          <ReliefChoice {...props} />
          <PlaceList
            {...props}
            onShow={mapped ? ({ lat, lon }) => setFocus({ lat, lon } as Position) : undefined}
          />
        </div>
      </div>
    </Card>
  );
}
