import type { Earning, PayDefinition } from "../define/part.js";
import { earning } from "./check.js";

/** The one pay line that every duty has. */
export const timeWorked: PayDefinition<unknown, "WORKED"> = {
  kind: "WORKED",
  about: "Every minute of work, overtime included, at the plain rate. The other kinds come on top.",
  title: ["Time worked", "Tempo trabalhado"],
  sentence: (w) => [
    `${w.minutes} of work, at the plain rate.`,
    `${w.minutes} de trabalho, pelo valor da hora normal.`,
  ],
  lines: (_, { duty }): Earning[] => [earning(duty.work, 1)],
};
