import { sourced } from "../../define/shapes.js";
import { gauge, rosterPart } from "../define.js";

const changes = gauge("DEPOT_CHANGE", "COUNT", "AT_MOST", (w) =>
  w.actual === "0"
    ? ["The duties share a depot.", "As jornadas são da mesma garagem."]
    : [
        `The duties of ${w.from} and ${w.to} are at different depots: ${w.subject}.`,
        `As jornadas de ${w.from} e ${w.to} são de garagens diferentes: ${w.subject}.`,
      ],
);

export const singleDepot = rosterPart({
  key: "singleDepot",
  rank: 34,
  label: ["One depot for each driver", "Uma garagem por motorista"],
  about: "A driver's duties share a depot. In a rotation, that is all of its duties.",
  shape: sourced("RosterDepotRule", "A driver's duties share a depot.", {}),
  flatten(_, flat): void {
    flat.singleDepot = true;
  },
  check: {
    name: "SINGLE_DEPOT",
    about: "That a driver's duties share a depot.",
    gauges: [changes],
    reads: "DUTIES",
    reach: () => 0,
    isFlat: () => true,
    run(_, days, tally): void {
      tally.add(changes, 0, 0, 0, 6);
      for (let day = 0; day < 7; day++) {
        const duty = days.at(day);
        if (!duty) continue;
        let next = day + 1;
        while (days.knows(next) && !days.at(next)) next++;
        const depot = days.at(next)?.depot;
        if (depot !== undefined && depot !== duty.depot)
          tally.add(changes, 1, 0, day, next, { subject: `${duty.depot ?? "–"} → ${depot ?? "–"}` });
      }
    },
  },
});
