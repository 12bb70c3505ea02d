import type { ReactElement } from "react";
import { useSize } from "../ui/use-size.js";
import { BottomAxis, MARGIN, ValueAxis } from "./axes.js";
import { linearScale } from "./scale.js";

export interface Point {
  x: number;
  y: number;
}

export interface Series {
  name: string;
  points: Point[];
  dashed?: boolean;
}

interface StepChartProps {
  /** Says in words what the picture shows. */
  description: string;
  series: Series[];
  /** Each line holds its last value until here. */
  untilX: number;
  height: number;
  leastStep?: number;
  xLabel(value: number): string;
  yLabel(value: number): string;
}

/** Values that hold until the next one arrives. Lines differ by their dashes as well as by colour. */
export function StepChart({
  description,
  series,
  untilX,
  height,
  leastStep,
  xLabel,
  yLabel,
}: StepChartProps): ReactElement {
  const [ref, { width }] = useSize<HTMLElement>();
  const drawn = series.filter(({ points }) => points.length > 0);
  const x = linearScale([0, untilX], [MARGIN.left, width - MARGIN.right], {
    tickCount: Math.max(2, width / 110),
  });
  const y = linearScale(
    drawn.flatMap(({ points }) => points.map((point) => point.y)),
    [height - MARGIN.bottom, MARGIN.top],
    { tickCount: Math.max(2, height / 55), leastStep },
  );
  return (
    <figure className="chart" ref={ref}>
      <figcaption className="legend">
        {drawn.map(({ name, dashed }) => (
          <span key={name}>
            <i className={dashed ? "line-swatch dashed" : "line-swatch"} />
            {name}
          </span>
        ))}
      </figcaption>
      <svg width={width} height={height} role="img" aria-label={description}>
        <ValueAxis scale={y} width={width} label={yLabel} />
        <BottomAxis height={height} labels={x.ticks.map((tick) => ({ x: x(tick), text: xLabel(tick) }))} />
        {drawn.map(({ name, points, dashed }) => {
          const steps = points.map((point, index) =>
            index === 0 ? `M${x(point.x)} ${y(point.y)}` : `H${x(point.x)}V${y(point.y)}`,
          );
          return (
            <g key={name} className={dashed ? "chart-line dashed" : "chart-line"}>
              <path d={`${steps.join("")}H${x(untilX)}`} />
              <circle cx={x(untilX)} cy={y(points[points.length - 1].y)} r={3.5} />
            </g>
          );
        })}
      </svg>
    </figure>
  );
}
