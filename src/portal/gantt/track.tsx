import type { CSSProperties, ReactElement } from "react";
import { useLocale } from "../locale/locale.js";
import { words } from "../locale/words.js";
import { Icon } from "../ui/icon.js";
import type { BandKind, GanttRow, Span } from "./model.js";
import { bandNames, text } from "./text.js";

const HOUR = 3600;
const LEAST_LABEL_PIXELS = 52;

/** In percent, so that zooming and resizing move no element by script. */
export function place(span: Span, extent: Span): CSSProperties {
  const length = extent.end - extent.start;
  return {
    left: `${(100 * (span.start - extent.start)) / length}%`,
    width: `${(100 * (span.end - span.start)) / length}%`,
  };
}

export function Bands({
  row,
  extent,
}: {
  row: Pick<GanttRow, "bands" | "overtime">;
  extent: Span;
}): ReactElement {
  return (
    <div className="bands" aria-hidden="true">
      {row.bands.map((band, index) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: bands of an illegal duty can share a start, and never reorder
        <i key={index} className={`band ${band.kind}`} style={place(band, extent)} />
      ))}
      {row.overtime && <i className="band overtime" style={place(row.overtime, extent)} />}
    </div>
  );
}

export function HourMarks({ extent, width }: { extent: Span; width: number }): ReactElement {
  const { format } = useLocale();
  const hours = (extent.end - extent.start) / HOUR;
  const every = Math.max(1, Math.ceil((LEAST_LABEL_PIXELS * hours) / Math.max(width, 1)));
  const step = every * HOUR;
  const first = Math.ceil(extent.start / step) * step;
  const marks = Array.from(
    { length: Math.floor((extent.end - first) / step) },
    (_, index) => first + index * step,
  );
  return (
    <div className="hour-marks" aria-hidden="true">
      {marks.map((start) => (
        <span key={start} style={place({ start, end: start + step }, extent)}>
          {format.clock(start)}
        </span>
      ))}
    </div>
  );
}

export function BandLegend({ captions }: { captions?: boolean }): ReactElement {
  const { t } = useLocale();
  return (
    <div className="legend">
      {(Object.keys(bandNames) as BandKind[]).map((kind) => (
        <span key={kind}>
          <span className="band-swatch">
            <i className={`band ${kind}`} />
          </span>
          {t(bandNames[kind])}
        </span>
      ))}
      <span>
        <span className="band-swatch">
          <i className="band overtime" />
        </span>
        {t(text.overtime)}
      </span>
      {captions && (
        <>
          <span>
            <Icon name="change" />
            {t(text.vehicleChange)}
          </span>
          <span>
            <b>{t(words.block)}</b>· {t(text.routes)}
          </span>
        </>
      )}
    </div>
  );
}
