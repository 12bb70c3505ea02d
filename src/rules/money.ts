import { Decimal } from "decimal.js";
import type { PayLine, PayRate } from "./verdict.js";

const Exact = Decimal.clone({ precision: 50, rounding: Decimal.ROUND_HALF_UP });

/** Turns paid time into money at one rate, in the currency's own decimals. */
export class Till {
  private readonly hourlyRate: Decimal;
  private readonly decimals: number;

  constructor({ hourlyRate, currency }: PayRate) {
    this.hourlyRate = new Exact(hourlyRate);
    const format = currency ? new Intl.NumberFormat("en", { style: "currency", currency }) : null;
    this.decimals = format?.resolvedOptions().maximumFractionDigits ?? 2;
  }

  /** Each line gets what it adds to the rounded running total, so the duty is rounded once and its lines add up. */
  priced<Line extends Pick<PayLine, "paidMinutes" | "money">>(lines: Line[]): Line[] {
    let minutes = 0;
    let before = new Exact(0);
    return lines.map((line) => {
      minutes += line.paidMinutes;
      const seconds = (minutes * 60).toFixed(6);
      const total = this.hourlyRate.times(seconds).dividedBy(3600).toDecimalPlaces(this.decimals);
      const money = total.minus(before).toFixed(this.decimals);
      before = total;
      return { ...line, money };
    });
  }

  total(items: { money: string | null }[]): string {
    return items.reduce((total, { money }) => total.plus(money ?? 0), new Exact(0)).toFixed(this.decimals);
  }
}
