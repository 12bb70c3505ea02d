import { type Finding, part } from "../define/part.js";
import { sourced } from "../define/shapes.js";
import { countAtMost } from "../explain/check.js";

export const singleDepot = part({
  key: "singleDepot",
  section: "gettingAbout",
  rank: 5,
  label: ["One depot for each duty", "Uma garagem por jornada"],
  about: "One depot for each duty. Give `{}` to turn it on.",
  shape: sourced(
    "SingleDepotRule",
    "All of a duty's blocks share a depot. Blocks with none count as a depot of their own.",
    {},
  ),
  flatten(_, flat): void {
    flat.singleDepot = true;
    flat.forbid("SINGLE_DEPOT", "mixedDepots");
  },
  check: {
    name: "SINGLE_DEPOT",
    isFirm: true,
    about: "All its vehicles are from one depot.",
    title: ["One depot", "Garagem única"],
    sentences: {
      SINGLE_DEPOT: (w) =>
        w.passed
          ? ["All vehicles are from one depot.", "Todos os veículos são da mesma garagem."]
          : [`The vehicles are from ${w.actual} depots.`, `Os veículos são de ${w.actual} garagens.`],
    },
    run(rule, { day, numbers, tasks }): Finding[] {
      const depots = numbers.map((task) => day.depot[task]);
      const strays = tasks.filter((_, index) => depots[index] !== depots[0]).map((task) => task.code);
      return [countAtMost("SINGLE_DEPOT", new Set(depots).size, 1, { rule, tasks: strays })];
    },
  },
});
