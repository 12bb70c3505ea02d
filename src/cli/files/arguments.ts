import { InvalidArgumentError } from "commander";
import type { DepotOption } from "../../formats/import-options.js";

const DECIMAL = /^-?(\d+\.?\d*|\.\d+)$/;

export function numberFrom(least: number, most: number): (text: string) => number {
  return (text) => {
    if (DECIMAL.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a number from ${least} to ${most}.`);
  };
}

export function wholeNumberFrom(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^-?\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
  };
}

/** Takes any case, and gives the choice as it is written here. */
export function oneOf<Choice extends string>(...choices: Choice[]): (text: string) => Choice {
  return (text) => {
    const choice = choices.find((candidate) => candidate.toLowerCase() === text.toLowerCase());
    if (choice) return choice;
    throw new InvalidArgumentError(`Give ${choices.map((name) => name.toLowerCase()).join(" or ")}.`);
  };
}

/** Gathers the values of an option that may be repeated. */
export function repeated(text: string, earlier: string[] = []): string[] {
  return [...earlier, text];
}

/** Items separated by commas. The option may also be repeated. */
export function listOf<Item>(parse: (text: string) => Item): (text: string, earlier?: Item[]) => Item[] {
  return (text, earlier = []) => [...earlier, ...text.split(",").map((item) => parse(item.trim()))];
}

/** `STOP`, `LAT,LON` or `NAME=LAT,LON`. The option may be repeated. */
export function depotList(text: string, earlier: DepotOption[] = []): DepotOption[] {
  const [, name, lat, lon] = /^(?:(.+)=)?\s*(-?[\d.]+)\s*,\s*(-?[\d.]+)$/.exec(text) ?? [];
  if (lat === undefined) return [...earlier, { code: text }];
  return [...earlier, { code: name ?? `depot-${earlier.length + 1}`, lat: Number(lat), lon: Number(lon) }];
}
