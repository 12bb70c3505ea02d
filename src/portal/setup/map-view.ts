// Leaflet's side of the map. It knows nothing of React, or of what a click means.
import * as L from "leaflet";
import type { Setup } from "./read-setup.js";

export interface MapPoint {
  code: string;
  name: string;
  lat: number;
  lon: number;
  /** Trip ends. 0 for a stop that trips only pass. */
  weight: number;
  /** A class and a letter for each of its marks. */
  marks: { kind: string; letter: string }[];
  draggable: boolean;
}

export interface MapEvents {
  /** With the point under the pointer, if there is one. */
  onClick(point: MapPoint | undefined, at: { lat: number; lon: number }): void;
  onDrag(point: MapPoint, to: { lat: number; lon: number }): void;
}

const REACH_PIXELS = 12;
const CORE_SHARE = 0.95;
const MOST_LABELS = 25;
/** More stops than this in view are a blur. */
const MOST_STOPS_DRAWN = 1500;
const LABEL = { height: 20, letterWidth: 6.2, offset: 14 };

/** Leaflet reads a string as HTML, and names come from users' files. */
function element(className: string, text: string): HTMLElement {
  return Object.assign(document.createElement("span"), { className, textContent: text });
}

function positionOf(at: L.LatLng): { lat: number; lon: number } {
  const { lat, lng } = at.wrap();
  return { lat: Number(lat.toFixed(5)), lon: Number(lng.toFixed(5)) };
}

/** The depots and the terminals with most of the trips. One intercity route would shrink the town to a dot. */
function coreOf(points: MapPoint[]): MapPoint[] {
  const terminals = points.filter(({ weight }) => weight > 0).sort((a, b) => b.weight - a.weight);
  let left = CORE_SHARE * terminals.reduce((sum, { weight }) => sum + weight, 0);
  const busiest = terminals.filter(({ weight }) => {
    left -= weight;
    return left + weight > 0;
  });
  return busiest.length > 0 ? [...busiest, ...points.filter(({ draggable }) => draggable)] : [];
}

export class MapView {
  private readonly map: L.Map;
  private readonly lineLayer = L.layerGroup();
  private readonly pointLayer = L.layerGroup();
  private readonly tooltip = L.tooltip({ direction: "top", offset: [0, -8] });
  private readonly resizing: ResizeObserver;
  private zoomControl?: L.Control;
  private points: MapPoint[] = [];
  private drawn: MapPoint[] = [];
  private fitted = false;

  constructor(
    container: HTMLElement,
    tiles: Setup["tiles"],
    private readonly events: () => MapEvents,
  ) {
    // The wheel would trap whoever scrolls down the form, so it zooms only once the map has the focus.
    this.map = L.map(container, {
      preferCanvas: true,
      zoomControl: false,
      attributionControl: false,
      scrollWheelZoom: false,
      doubleClickZoom: false,
      zoomAnimation: false,
      zoomSnap: 0.25,
      maxZoom: 18,
    }).setView([0, 0], 2);
    const { map } = this;
    L.control.scale({ imperial: false }).addTo(map);
    if (tiles) {
      L.tileLayer(tiles.url, { referrerPolicy: "origin" }).addTo(map);
      L.control
        .attribution({ prefix: false })
        .addAttribution(element("", tiles.attribution).innerHTML)
        .addTo(map);
    }
    map.addLayer(this.lineLayer).addLayer(this.pointLayer);
    map.on("focus", () => map.scrollWheelZoom.enable()).on("blur", () => map.scrollWheelZoom.disable());
    map.on({
      moveend: () => this.draw(),
      click: ({ containerPoint, latlng }) =>
        events().onClick(this.pointAt(containerPoint), positionOf(latlng)),
      mousemove: ({ containerPoint }) => this.name(this.pointAt(containerPoint)),
      mouseout: () => this.name(undefined),
    });
    this.resizing = new ResizeObserver(() => map.invalidateSize());
    this.resizing.observe(container);
  }

  setZoomTitles(titles: { zoomInTitle: string; zoomOutTitle: string }): void {
    this.zoomControl?.remove();
    this.zoomControl = L.control.zoom(titles).addTo(this.map);
  }

  setLines(lines: number[][]): void {
    const paths = lines.map((flat) =>
      Array.from({ length: flat.length / 2 }, (_, at): L.LatLngTuple => [flat[2 * at], flat[2 * at + 1]]),
    );
    const line = L.polyline(paths, { color: "#8fb5b1", weight: 2, interactive: false });
    this.lineLayer.clearLayers().addLayer(line);
    line.bringToBack();
  }

  /** The first points with any terminal among them set the view. */
  setPoints(points: MapPoint[]): void {
    this.points = points;
    if (!this.fitted && points.length > 0) {
      const core = coreOf(points);
      this.fitted = core.length > 0;
      const bounds = L.latLngBounds((this.fitted ? core : points).map(({ lat, lon }) => [lat, lon]));
      this.map.fitBounds(bounds, { padding: [36, 36], maxZoom: 14, animate: false });
    }
    this.draw();
  }

  show({ lat, lon }: { lat: number; lon: number }): void {
    this.map.setView([lat, lon], Math.max(this.map.getZoom(), 14), { animate: false });
  }

  remove(): void {
    this.resizing.disconnect();
    this.map.remove();
  }

  private pixelOf({ lat, lon }: MapPoint): L.Point {
    return this.map.latLngToContainerPoint([lat, lon]);
  }

  /** A terminal or a marked place wins over a nearer plain stop. */
  private pointAt(pixel: L.Point): MapPoint | undefined {
    const near = this.drawn
      .map((point) => ({ point, distance: this.pixelOf(point).distanceTo(pixel) }))
      .filter(({ distance }) => distance <= REACH_PIXELS)
      .sort((a, b) => a.distance - b.distance);
    return (near.find(({ point }) => point.weight > 0 || point.marks.length > 0) ?? near[0])?.point;
  }

  private name(point: MapPoint | undefined): void {
    if (point)
      this.tooltip.setLatLng([point.lat, point.lon]).setContent(element("", point.name)).addTo(this.map);
    else this.tooltip.remove();
  }

  private draw(): void {
    const bounds = this.map.getBounds().pad(0.05);
    const inView = this.points.filter(({ lat, lon }) => bounds.contains([lat, lon]));
    const main = inView.filter(({ weight, marks }) => weight > 0 || marks.length > 0);
    this.drawn = inView.length <= MOST_STOPS_DRAWN ? inView : main;
    const heaviest = main.reduce((most, { weight }) => Math.max(most, weight), 1);
    this.pointLayer.clearLayers();
    for (const { lat, lon, weight } of this.drawn.toReversed()) {
      const style =
        weight > 0
          ? { radius: 4 + 5 * Math.sqrt(weight / heaviest), color: "#18252b", weight: 1.5, fillColor: "#fff" }
          : { radius: 1.6, stroke: false, fillColor: "#56656c" };
      this.pointLayer.addLayer(L.circleMarker([lat, lon], { ...style, fillOpacity: 1, interactive: false }));
    }
    const labelled = this.withRoomForLabel(main);
    for (const point of main) {
      if (point.marks.length > 0 || labelled.has(point))
        this.pointLayer.addLayer(this.marker(point, labelled.has(point)));
    }
  }

  private withRoomForLabel(points: MapPoint[]): Set<MapPoint> {
    const boxes = new Map<MapPoint, L.Bounds>();
    for (const point of points) {
      const at = this.pixelOf(point);
      const width = LABEL.offset * (1 + point.marks.length) + LABEL.letterWidth * point.name.length;
      const box = L.bounds(at.subtract([LABEL.offset, LABEL.height / 2]), at.add([width, LABEL.height / 2]));
      if (boxes.size < MOST_LABELS && ![...boxes.values()].some((other) => other.intersects(box)))
        boxes.set(point, box);
    }
    return new Set(boxes.keys());
  }

  private marker(point: MapPoint, labelled: boolean): L.Marker {
    const html = element("map-point", "");
    html.ariaHidden = "true";
    html.append(...point.marks.map(({ kind, letter }) => element(`mark ${kind}`, letter)));
    if (labelled) html.append(element("map-label", point.name));
    const { draggable } = point;
    const marker = L.marker([point.lat, point.lon], {
      icon: L.divIcon({ html, className: "", iconSize: [18, 18] }),
      keyboard: false,
      interactive: draggable,
      draggable,
      zIndexOffset: 500 * point.marks.length + (draggable ? 5000 : 0),
    });
    return marker.on("dragend", () => this.events().onDrag(point, positionOf(marker.getLatLng())));
  }
}
