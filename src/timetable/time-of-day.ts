import type { Seconds } from "./timetable.js";

export const HOUR: Seconds = 3600;
export const DAY: Seconds = 24 * HOUR;

/** 05:30, 25:10:30 or -00:02: seconds are shown only when there are some. */
export function formatTime(time: Seconds): string {
  const size = Math.abs(time);
  const parts = [Math.floor(size / HOUR), Math.floor(size / 60) % 60, ...(size % 60 ? [size % 60] : [])];
  return (time < 0 ? "-" : "") + parts.map((part) => String(part).padStart(2, "0")).join(":");
}

export function byTime(a: { start: Seconds; end: Seconds }, b: { start: Seconds; end: Seconds }): number {
  return a.start - b.start || a.end - b.end;
}

/** Whether the text is a real calendar date, written YYYY-MM-DD. */
export function isIsoDate(text: string): boolean {
  const time = /^\d{4}-\d\d-\d\d$/.test(text) ? Date.parse(text) : Number.NaN;
  return !Number.isNaN(time) && new Date(time).toISOString().startsWith(text);
}
