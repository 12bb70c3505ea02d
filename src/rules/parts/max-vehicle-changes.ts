import { limitPart } from "../define/limit-part.js";
import { countRule } from "../define/shapes.js";

export const maxVehicleChanges = limitPart({
  key: "maxVehicleChanges",
  rank: 15,
  label: ["Vehicle changes", "Trocas de veículo"],
  about: "The most changes of vehicle.",
  shape: countRule,
  measure: "vehicleChanges",
  bound: "AT_MOST",
  check: {
    name: "MAX_VEHICLE_CHANGES",
    about: "The limit on vehicle changes.",
    sentence: (w) => [
      `The number of vehicle changes is ${w.actual}; the limit is ${w.limit}.`,
      `O número de trocas de veículo é ${w.actual}; o limite é ${w.limit}.`,
    ],
  },
});
