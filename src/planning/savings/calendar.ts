export { type DateRange, rangeOf } from "../../calendar/dates.js";
