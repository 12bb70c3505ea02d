import { DAY, formatTime } from "../../timetable/time-of-day.js";
import { isTrue, type WorkbookParts } from "./parts.js";

export const EPOCH_1900 = Date.UTC(1899, 11, 30);
export const EPOCH_1904 = Date.UTC(1904, 0, 1);
/** A date cell this near the epoch is a time or a duration. */
const LONGEST_DURATION = 100 * DAY;

/** The ranges of ids that stand for date and time formats without spelling them out, East Asian ones included. */
const BUILT_IN_TIMES = [
  [14, 22],
  [27, 36],
  [45, 47],
  [50, 58],
];

export interface CellStyle {
  isTime: boolean;
  /** A format of zeros that shows a whole number as a code or a clock: 000, or 00:00. */
  digits: string | null;
  struck: boolean;
}

function styleOf(formatId: number, format: string | undefined, struck: boolean): CellStyle {
  if (format === undefined) {
    const isTime = BUILT_IN_TIMES.some(([first, last]) => formatId >= first && formatId <= last);
    return { isTime, digits: null, struck };
  }
  const symbols = format.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general/gi, "");
  const digits = format.replace(/["\\]/g, "");
  return { isTime: /[dmyhs]/i.test(symbols), digits: /^0+(:00)?$/.test(digits) ? digits : null, struck };
}

/** By the number that a cell's `s` gives. */
export async function readStyles(parts: WorkbookParts, path: string): Promise<CellStyle[]> {
  const formats = new Map<number, string>();
  const struckFonts: boolean[] = [];
  const styles: CellStyle[] = [];
  await parts.read(path, {
    open(name, { numFmtId, formatCode = "", fontId, val = "1" }, parents) {
      const place = `${parents[1]}/${name}`;
      const id = Number(numFmtId ?? 0);
      if (place === "numFmts/numFmt") formats.set(id, formatCode);
      else if (place === "fonts/font") struckFonts.push(false);
      else if (place === "fonts/strike") struckFonts[struckFonts.length - 1] = isTrue(val);
      else if (place === "cellXfs/xf")
        styles.push(styleOf(id, formats.get(id), struckFonts[Number(fontId ?? 0)] ?? false));
    },
  });
  return styles;
}

/** A string as a workbook stores it: plain, or in runs with a font each, and with characters escaped as _x000D_. */
export class StringBuilder {
  private text = "";
  private struck = false;

  open(name: string, value = "1"): void {
    if (name === "strike") this.struck ||= isTrue(value);
  }

  close(name: string, text: string, parents: string[]): void {
    // rPh holds a guide to pronunciation, which is no part of the text.
    if (name === "t" && parents.at(-1) !== "rPh") this.text += text;
  }

  take(): StoredString {
    const taken = { text: unescaped(this.text), struck: this.struck };
    [this.text, this.struck] = ["", false];
    return taken;
  }
}

export interface StoredString {
  text: string;
  struck: boolean;
}

export function unescaped(text: string): string {
  return text.replace(/_x([0-9a-f]{4})_/gi, (_, hex: string) =>
    String.fromCharCode(Number.parseInt(hex, 16)),
  );
}

export async function readSharedStrings(parts: WorkbookParts, path: string): Promise<StoredString[]> {
  const strings: StoredString[] = [];
  const builder = new StringBuilder();
  await parts.read(path, {
    open: (name, { val }) => builder.open(name, val),
    close: (name, text, parents) =>
      name === "si" ? strings.push(builder.take()) : builder.close(name, text, parents),
  });
  return strings;
}

/** Time cells come out as 05:30 or 25:10, and dates as 2027-03-02 05:30:00. */
export function numberText(stored: string, style: CellStyle | undefined, epoch: number): string {
  const value = Number(stored);
  if (!Number.isFinite(value)) return stored;
  if (style?.isTime) {
    const seconds = Math.round(value * DAY);
    if (Math.abs(seconds) < LONGEST_DURATION) return formatTime(seconds);
    const moment = new Date(epoch + 1000 * seconds);
    return Number.isNaN(moment.getTime()) ? "#NUM!" : moment.toISOString().slice(0, 19).replace("T", " ");
  }
  if (!/^\d+$/.test(stored) && !Number.isInteger(value)) return String(Number(value.toPrecision(15)));
  // A long code keeps the digits that a double would lose.
  const whole = /^\d+$/.test(stored) ? stored : String(value);
  if (!style?.digits || value < 0) return whole;
  if (!style.digits.includes(":")) return whole.padStart(style.digits.length, "0");
  return whole.padStart(3, "0").replace(/..$/, ":$&");
}
