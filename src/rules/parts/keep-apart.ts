import { type Contradictions, unless } from "../define/contradiction.js";
import { type Finding, part } from "../define/part.js";
import { code, list, optional, sourced } from "../define/shapes.js";
import { countAtMost, failedOrTightest } from "../explain/check.js";
import type { Work } from "../fast/flat-rules.js";

const labels = list(code, 1000, 1);

const pair = sourced("KeepApartRule", "Two sorts of work that may not share a duty.", {
  routes: optional(labels, ["These routes", "Estas linhas"], "One side: work on any of these routes."),
  vehicleKinds: optional(
    labels,
    ["These kinds of vehicle", "Estes tipos de veículo"],
    "One side: work on any of these kinds of vehicle.",
  ),
  otherRoutes: optional(
    labels,
    ["Not with these routes", "Não com estas linhas"],
    "The other side. Without it and `otherVehicleKinds`: every other route or kind.",
  ),
  otherVehicleKinds: optional(labels, ["Not with these kinds", "Não com estes tipos"], "The other side."),
});

type Pair = NonNullable<typeof pair.value>;

function isAmong({ routes, vehicleKind }: Work, someRoutes: string[] = [], kinds: string[] = []): boolean {
  return (
    routes.some((route) => someRoutes.includes(route)) ||
    (vehicleKind !== null && kinds.includes(vehicleKind))
  );
}

/** Work with no route or no known kind, such as a deadhead, is on neither side unless it is named. */
function isOther(work: Work, { routes, vehicleKinds, otherRoutes, otherVehicleKinds }: Pair): boolean {
  if (otherRoutes || otherVehicleKinds) return isAmong(work, otherRoutes, otherVehicleKinds);
  if (isAmong(work, [], vehicleKinds)) return false;
  if (routes && work.routes.length > 0) return work.routes.some((route) => !routes.includes(route));
  return !routes && work.vehicleKind !== null;
}

export const keepApart = part({
  key: "keepApart",
  section: "gettingAbout",
  rank: 8,
  label: ["Work that may not share a duty", "Serviços que não se misturam"],
  about: "Routes or kinds of vehicle that may not share a duty.",
  shape: list(pair, 15),
  flatten(pairs, flat): void {
    const sidesUnder = (work: Work, each: Pair): number =>
      Number(isAmong(work, each.routes, each.vehicleKinds)) + 2 * Number(isOther(work, each));
    flat.sidesOf = (work) =>
      pairs.reduce((bits, each, index) => bits | (sidesUnder(work, each) << (2 * index)), 0);
    flat.forbid("KEEP_APART", "mixedSides");
  },
  contradictions: (pairs): Contradictions =>
    pairs.flatMap((each, index) => [
      ...unless(
        each.routes ?? each.vehicleKinds,
        `keepApart.${index}`,
        "names no work: give routes or vehicleKinds",
      ),
      ...unless(
        !each.routes?.some((route) => each.otherRoutes?.includes(route)),
        `keepApart.${index}.otherRoutes`,
        "holds a route that is in routes too",
      ),
      ...unless(
        !each.vehicleKinds?.some((kind) => each.otherVehicleKinds?.includes(kind)),
        `keepApart.${index}.otherVehicleKinds`,
        "holds a kind that is in vehicleKinds too",
      ),
    ]),
  check: {
    name: "KEEP_APART",
    about: "It holds no work that must be kept apart.",
    title: ["Work kept apart", "Serviços separados"],
    sentences: {
      KEEP_APART: (w) =>
        w.passed
          ? [
              "The duty mixes no work that must be kept apart.",
              "A jornada não mistura serviços que devem ficar separados.",
            ]
          : [
              `Tasks ${w.firstTask} and ${w.lastTask} hold work that may not share a duty.`,
              `As tarefas ${w.firstTask} e ${w.lastTask} têm serviços que não podem estar na mesma jornada.`,
            ],
    },
    run: (pairs, { day, numbers }): Finding[] =>
      failedOrTightest(
        pairs.map((rule, index) => {
          const found = [1, 2].flatMap(
            (side) => numbers.find((task) => (day.sides[task] >> (2 * index)) & side) ?? [],
          );
          const tasks = found.length === 2 ? [...new Set(found)].map((task) => day.tasks[task].code) : [];
          return countAtMost("KEEP_APART", Number(found.length === 2), 0, { rule, tasks });
        }),
      ),
  },
});
