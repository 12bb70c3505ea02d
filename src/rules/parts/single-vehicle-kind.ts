import { type Finding, part } from "../define/part.js";
import { sourced } from "../define/shapes.js";
import { countAtMost } from "../explain/check.js";

export const singleVehicleKind = part({
  key: "singleVehicleKind",
  section: "gettingAbout",
  rank: 7,
  label: ["One kind of vehicle for each duty", "Um tipo de veículo por jornada"],
  about: "One kind of vehicle for each duty. Give `{}` to turn it on.",
  shape: sourced(
    "SingleVehicleKindRule",
    "All of a duty's blocks have one kind of vehicle. A block of no known kind goes with any.",
    {},
  ),
  flatten(_, flat): void {
    flat.singleKind = true;
    flat.forbid("SINGLE_VEHICLE_KIND", "mixedKinds");
  },
  check: {
    name: "SINGLE_VEHICLE_KIND",
    about: "All its vehicles are of one kind.",
    isFirm: true,
    title: ["One kind of vehicle", "Tipo único de veículo"],
    sentences: {
      SINGLE_VEHICLE_KIND: (w) =>
        w.passed
          ? ["All vehicles are of one kind.", "Todos os veículos são do mesmo tipo."]
          : [`The vehicles are of ${w.actual} kinds.`, `Os veículos são de ${w.actual} tipos.`],
    },
    run(rule, { day, numbers }): Finding[] {
      const known = numbers.filter((task) => day.kind[task] > 0);
      const strays = known
        .filter((task) => day.kind[task] !== day.kind[known[0]])
        .map((task) => day.tasks[task].code);
      return [
        countAtMost("SINGLE_VEHICLE_KIND", new Set(known.map((task) => day.kind[task])).size, 1, {
          rule,
          tasks: strays,
        }),
      ];
    },
  },
});
