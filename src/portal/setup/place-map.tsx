import { type ReactElement, useEffect, useRef, useState } from "react";
import { useLocale } from "../locale/locale.js";
import { type MapEvents, type MapPoint, MapView } from "./map-view.js";
import type { Setup } from "./read-setup.js";
import { text } from "./text.js";

interface PlaceMapProps extends MapEvents {
  tiles: Setup["tiles"];
  lines: number[][];
  points: MapPoint[];
  /** The map moves here whenever this changes. */
  focus?: { lat: number; lon: number };
}

export function PlaceMap(props: PlaceMapProps): ReactElement {
  const { tiles, lines, points, focus } = props;
  const { t } = useLocale();
  const container = useRef<HTMLDivElement>(null);
  const events = useRef(props);
  events.current = props;
  const [view, setView] = useState<MapView>();
  const [zoomInTitle, zoomOutTitle] = [t(text.zoomIn), t(text.zoomOut)];
  useEffect(() => {
    const made = new MapView(container.current as HTMLElement, tiles, () => events.current);
    setView(made);
    return () => made.remove();
  }, [tiles]);
  useEffect(() => view?.setZoomTitles({ zoomInTitle, zoomOutTitle }), [view, zoomInTitle, zoomOutTitle]);
  useEffect(() => view?.setPoints(points), [view, points]);
  useEffect(() => view?.setLines(lines), [view, lines]);
  useEffect(() => focus && view?.show(focus), [view, focus]);
  return <div ref={container} className="map" role="application" aria-label={t(text.map)} />;
}
