export const figure = (value: number | null): string =>
  value?.toLocaleString("en", { maximumFractionDigits: 2 }) ?? "none";
/** In percent. */
export const gap = (value: number, base: number): number => 100 * (value / base - 1);
export const percent = (value: number): string => `${value > 0 ? "+" : ""}${value.toFixed(2)}%`;
export const mean = (numbers: number[]): number =>
  numbers.reduce((sum, number) => sum + number, 0) / numbers.length;
export const printRow = (...cells: (string | number)[]): void => console.log(`| ${cells.join(" | ")} |`);

export function printHeader(...titles: string[]): void {
  console.log();
  printRow(...titles);
  printRow(...titles.map(() => "---"));
}
