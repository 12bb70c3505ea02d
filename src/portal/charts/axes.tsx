import type { ReactElement } from "react";
import type { Scale } from "./scale.js";

export const MARGIN = { top: 12, right: 18, bottom: 26, left: 66 };

export function ValueAxis({
  scale,
  width,
  label,
}: {
  scale: Scale;
  width: number;
  label(value: number): string;
}): ReactElement {
  return (
    <g>
      {scale.ticks.map((tick) => (
        <g key={tick} transform={`translate(0 ${scale(tick)})`}>
          <line
            className={tick === 0 ? "chart-zero" : "chart-grid"}
            x1={MARGIN.left}
            x2={width - MARGIN.right}
          />
          <text x={MARGIN.left - 8} dy="0.32em" textAnchor="end">
            {label(tick)}
          </text>
        </g>
      ))}
    </g>
  );
}

export function BottomAxis({
  labels,
  height,
}: {
  labels: { x: number; text: string }[];
  height: number;
}): ReactElement {
  return (
    <g>
      {labels.map(({ x, text }) => (
        <text key={x} x={x} y={height - 6} textAnchor="middle">
          {text}
        </text>
      ))}
    </g>
  );
}
