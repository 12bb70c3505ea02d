import type { Language } from "./phrase.js";

export const NO_VALUE = "—";
const MINUS = "−";

export interface Format {
  number(value: number, decimals?: number): string;
  /** 12.5K, for an axis. */
  compact(value: number): string;
  percent(share: number): string;
  /** A proven gap as a percentage, rounded up, since it is a promise. */
  gap(share: number): string;
  /** Minutes as hours and minutes, with any seconds: a margin of one second must not read as zero. */
  duration(minutes: number): string;
  /** Minutes as decimal hours, for totals. */
  hours(minutes: number): string;
  /** Seconds of the service day as 05:30, or 25:10 after midnight. */
  clock(seconds: number): string;
  money(amount: string | number | null | undefined, currency: string | null | undefined): string;
  date(isoDate: string, options?: Intl.DateTimeFormatOptions): string;
  instant(isoInstant: string): string;
}

const twoDigits = (value: number): string => String(value).padStart(2, "0");
const percentDecimals = (share: number): number => (Math.abs(share) < 0.01 ? 2 : 1);
/** A true minus sign, and none on what rounds to zero. */
const withMinus = (text: string): string => text.replace("-", /[1-9]/.test(text) ? MINUS : "");

export function createFormat(language: Language): Format {
  const digits = (value: number, options: Intl.NumberFormatOptions): string =>
    withMinus(value.toLocaleString(language, options));
  const number: Format["number"] = (value, decimals = 0) =>
    digits(value, { maximumFractionDigits: decimals });
  const percent: Format["percent"] = (share) =>
    digits(share, { style: "percent", maximumFractionDigits: percentDecimals(share) });
  // A date has no time zone: read and print it in the same one, or it slips a day west of Greenwich.
  const date: Format["date"] = (isoDate, options = { dateStyle: "medium" }) =>
    new Date(`${isoDate}T00:00:00Z`).toLocaleDateString(language, { ...options, timeZone: "UTC" });

  return {
    number,
    date,
    compact: (value) => digits(value, { notation: "compact", maximumSignificantDigits: 4 }),
    percent,
    gap(share) {
      const scale = 10 ** (2 + percentDecimals(share));
      return percent(Math.ceil(Number((share * scale).toFixed(4))) / scale);
    },
    hours: (minutes) =>
      `${digits(minutes / 60, { minimumFractionDigits: 1, maximumFractionDigits: 1 })}\u00a0h`,
    duration(minutes) {
      const seconds = Math.round(Math.abs(minutes) * 60);
      const [h, m, s] = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60];
      const parts = [h > 0 && `${number(h)} h`, (m > 0 || seconds === 0) && `${m} min`, s > 0 && `${s} s`];
      return (
        (minutes < 0 && seconds > 0 ? MINUS : "") + parts.filter(Boolean).join(" ").replaceAll(" ", "\u00a0")
      );
    },
    clock(seconds) {
      const minutes = Math.floor(Math.abs(seconds) / 60);
      return `${seconds < 0 ? MINUS : ""}${twoDigits(Math.floor(minutes / 60))}:${twoDigits(minutes % 60)}`;
    },
    money(amount, currency) {
      if (amount === null || amount === undefined) return NO_VALUE;
      const known = currency && /^[A-Za-z]{3}$/.test(currency);
      return digits(
        Number(amount),
        known ? { style: "currency", currency } : { minimumFractionDigits: 2, maximumFractionDigits: 2 },
      );
    },
    instant: (isoInstant) =>
      new Date(isoInstant).toLocaleString(language, { dateStyle: "medium", timeStyle: "short" }),
  };
}

export function capitalised(name: string): string {
  return name.charAt(0).toUpperCase() + name.slice(1);
}

/** For a change: formatters write only the minus. */
export function withSign(value: number, shown: string): string {
  return value > 0 && /[1-9]/.test(shown) ? `+${shown}` : shown;
}
