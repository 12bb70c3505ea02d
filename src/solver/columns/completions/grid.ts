import type { Seconds } from "../../../timetable/timetable.js";
import type { Model } from "../../model.js";
import { CostFloor } from "./cost-floor.js";
import { Crossing } from "./crossing.js";
import { Endings } from "./endings.js";
import { type GapClass, gapClassesBetween } from "./gap-classes.js";
import { Phases } from "./phases.js";
import { Rates } from "./rates.js";

const known = new WeakMap<Model, Grid>();

/** What all the tables of one problem share: how its rules look to them, whichever tasks they cover. */
export class Grid {
  readonly model: Model;
  readonly rates: Rates;
  readonly phases: Phases;
  readonly floor: CostFloor;
  readonly crossing: Crossing;
  private readonly endings = new Map<Seconds, Endings>();
  private readonly classes: (GapClass[] | undefined)[];

  private constructor(model: Model) {
    this.model = model;
    this.rates = new Rates(model.day);
    this.phases = new Phases(model.day);
    this.floor = new CostFloor(model, this.rates);
    this.crossing = new Crossing(model, this.rates);
    this.classes = Array.from({ length: 2 * model.day.sites.places.length ** 2 });
  }

  static of(model: Model): Grid {
    const grid = known.get(model) ?? new Grid(model);
    known.set(model, grid);
    return grid;
  }

  endingsBy(slot: Seconds): Endings {
    const endings = this.endings.get(slot) ?? new Endings(this.floor, this.phases, this.rates, slot);
    this.endings.set(slot, endings);
    return endings;
  }

  gapClasses(here: number, there: number, changesVehicle: boolean): GapClass[] {
    const { day } = this.model;
    const key = 2 * (here * day.sites.places.length + there) + Number(changesVehicle);
    this.classes[key] ??= gapClassesBetween(day, this.rates, here, there, changesVehicle);
    return this.classes[key];
  }
}
