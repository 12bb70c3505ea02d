// Layouts made from lines that the user gave: a roster to start from, and the pins of a rotation.
import { dutiesByCode } from "../resolve-lines.js";
import type { RosterLine } from "../week.js";
import type { Layout } from "./board.js";
import { emptyRow, type Group, type RosterModel, type Row } from "./model.js";

export function layoutOf({ days }: Group, rows: Row[]): Layout {
  const held = new Set(rows.flat());
  return { rows, left: days.map((duties) => duties.filter((duty) => !held.has(duty))) };
}

/** For each group, what still applies of these lines, legal or not. Unknown and repeated duties are left out. */
export function warmLayouts(model: RosterModel, lines: RosterLine[]): Layout[] {
  const unused = model.groups.map(dutiesByCode);
  const rows = model.groups.map((): Row[] => []);
  const pins = [...(model.rotating ? [] : (model.problem.pinned ?? []))];
  for (const { days } of lines) {
    const pin = pins.findIndex((pinned) => pinned.days.every((code, day) => code === days[day]));
    if (pin >= 0) {
      pins.splice(pin, 1);
      continue;
    }
    const group = Math.max(
      0,
      unused.findIndex((byCode) => days.some((code, day) => code !== null && byCode[day]?.has(code))),
    );
    const row = emptyRow().map((_, day) => {
      const duty = unused[group][day].get(days[day] as string) ?? null;
      if (duty) unused[group][day].delete(duty.code);
      return duty;
    });
    if (model.rotating || model.freeLineCount !== undefined || row.some(Boolean)) rows[group].push(row);
  }
  return model.groups.map((group, index) => withPins(model, layoutOf(group, rows[index])));
}

/** Each pinned line of a rotation takes the place of the line most like it, and other lines take what that had. */
export function withPins(model: RosterModel, layout: Layout): Layout {
  if (!model.rotating || model.pinned.length === 0) return layout;
  const rows = layout.rows.map((row) => [...row]);
  const isFree = (row: Row): boolean => !model.pinned.includes(row);
  const labelOf = (duty: Row[number]): string | null => duty && model.labelOf(duty);
  for (const pin of model.pinned) {
    const likeness = (row: Row): number =>
      row.reduce(
        (sum, duty, day) => sum + Number(duty === pin[day]) + 8 * Number(labelOf(duty) === labelOf(pin[day])),
        0,
      );
    if (!rows.some(isFree)) rows.push(emptyRow());
    const replaced = rows.filter(isFree).reduce((a, b) => (likeness(b) > likeness(a) ? b : a));
    rows[rows.indexOf(replaced)] = pin;
    for (const [day, duty] of pin.entries()) {
      const holder = rows.find((row) => isFree(row) && row[day] === duty);
      if (holder && duty !== replaced[day]) holder[day] = replaced[day];
    }
  }
  return layoutOf(model.groups[0], rows);
}
