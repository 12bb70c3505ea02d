// Turns lines that break rules into legal ones, by leaving duties out.
import type { WeekDuty } from "../week.js";
import type { Layout } from "./board.js";
import { dayCount } from "./line-costs.js";
import { emptyRow, type RosterModel, type Row } from "./model.js";

const FULLEST_FIRST = Array.from({ length: 128 }, (_, mask) => mask).sort(
  (a, b) => dayCount(b) - dayCount(a),
);
/** A duty looks for a place in so many of the latest lines, which keeps a large week quick. */
const MOST_TRIED = 200;

/** Each weekly line keeps as many of its duties as it legally can. One that cannot even be empty is dropped. */
export function trimmed({ meter }: RosterModel, layout: Layout): Layout {
  const left = layout.left.map((duties) => [...duties]);
  const rows = layout.rows.flatMap((row) => {
    const worked = row.reduce((bits, duty, day) => (duty ? bits | (1 << day) : bits), 0);
    const only = (mask: number): Row => row.map((duty, day) => (mask & (1 << day) ? duty : null));
    const kept = FULLEST_FIRST.find((mask) => (mask & ~worked) === 0 && meter.allows(only(mask)));
    for (const [day, duty] of only(~(kept ?? 0)).entries()) if (duty) left[day].push(duty);
    return kept === undefined ? [] : [only(kept)];
  });
  return { rows, left };
}

/** Puts each duty that is left out in a legal weekly line with room for it, or in a new one, up to `mostLines`. */
export function completed({ meter, flat }: RosterModel, layout: Layout, mostLines: number): Layout {
  const rows = layout.rows.map((row) => [...row]);
  const place = (duty: WeekDuty, day: number): boolean => {
    const free = rows
      .filter((row) => !row[day] && row.filter(Boolean).length < flat.mostDays)
      .slice(-MOST_TRIED);
    const home = free.find((row) => meter.allows(row.with(day, duty)));
    const alone = emptyRow().with(day, duty);
    if (home) home[day] = duty;
    else if (rows.length < mostLines && meter.allows(alone)) rows.push(alone);
    else return false;
    return true;
  };
  const left = layout.left.map((duties, day) => duties.filter((duty) => !place(duty, day)));
  return { rows, left };
}
