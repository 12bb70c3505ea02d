import type { ReactElement } from "react";
import { useSize } from "../ui/use-size.js";
import { BottomAxis, MARGIN, ValueAxis } from "./axes.js";
import { linearScale } from "./scale.js";

const HEIGHT = 250;
const WIDEST_BAR = 56;
const LABEL_WIDTH = 72;

export interface Bar {
  label: string;
  /** Null leaves a hole: nothing is known, which is not the same as zero. */
  value: number | null;
  /** Shown under the pointer. */
  detail: string;
}

interface BarChartProps {
  /** Says what is measured. The same figures always stand in a table nearby. */
  caption: string;
  bars: Bar[];
  lowerIsBetter?: boolean;
  yLabel(value: number): string;
}

export function BarChart({ caption, bars, lowerIsBetter, yLabel }: BarChartProps): ReactElement {
  const [ref, { width }] = useSize<HTMLElement>();
  const y = linearScale([0, ...bars.map((bar) => bar.value ?? 0)], [HEIGHT - MARGIN.bottom, MARGIN.top]);
  const band = Math.max(0.1, (width - MARGIN.left - MARGIN.right) / bars.length);
  const barWidth = Math.min(WIDEST_BAR, band * 0.72);
  const placed = bars.map((bar, index) => ({ ...bar, x: MARGIN.left + band * (index + 0.5) }));
  const every = Math.ceil(LABEL_WIDTH / band);
  return (
    <figure className="chart" ref={ref}>
      <figcaption className="legend">{caption}</figcaption>
      <svg width={width} height={HEIGHT} role="img" aria-label={caption}>
        <ValueAxis scale={y} width={width} label={yLabel} />
        <BottomAxis
          height={HEIGHT}
          labels={placed
            .filter((_, index) => index % every === 0)
            .map(({ x, label }) => ({ x, text: label }))}
        />
        {placed.map(
          ({ x, value, detail }) =>
            value !== null && (
              <rect
                key={x}
                className={(lowerIsBetter ? value > 0 : value < 0) ? "chart-bar loss" : "chart-bar"}
                x={x - barWidth / 2}
                y={y(Math.max(value, 0))}
                width={barWidth}
                height={Math.max(1, Math.abs(y(value) - y(0)))}
                rx={Math.min(2, barWidth / 4)}
              >
                <title>{detail}</title>
              </rect>
            ),
        )}
      </svg>
    </figure>
  );
}
