export interface Scale {
  (value: number): number;
  ticks: number[];
}

/** A step of 1, 2 or 5 times a power of ten that cuts `span` into about `count` parts. */
function roundStep(span: number, count: number): number {
  const power = 10 ** Math.floor(Math.log10(span / count));
  return power * ([1, 2, 5].find((factor) => span / (factor * power) <= count) ?? 10);
}

interface ScaleOptions {
  tickCount?: number;
  /** Counts have no ticks between whole numbers. */
  leastStep?: number;
}

/** Maps the values onto pixels, widened at both ends to a round tick. */
export function linearScale(
  values: number[],
  [from, to]: [number, number],
  options: ScaleOptions = {},
): Scale {
  const low = values.length > 0 ? Math.min(...values) : 0;
  const high = values.length > 0 ? Math.max(...values) : 0;
  const span = high - low || Math.abs(high) / 10 || 1;
  const step = Math.max(roundStep(span, options.tickCount ?? 5), options.leastStep ?? 0);
  const first = Math.floor(low / step);
  const last = Math.max(Math.ceil(high / step), first + 1);
  const scale = (value: number): number => from + ((value / step - first) / (last - first)) * (to - from);
  return Object.assign(scale, {
    ticks: Array.from({ length: last - first + 1 }, (_, index) =>
      Number(((first + index) * step).toPrecision(12)),
    ),
  });
}
