// Imports one feed in a process of its own, so that its time and peak memory are its own.
import { readFileSync } from "node:fs";
import { readTimetable } from "../../src/formats/read-timetable.js";
import { countTrips } from "../../src/timetable/timetable-counts.js";

export interface FeedImport {
  date: string | null;
  listed?: { trips: number; blocks: number };
  trips: number;
  blocks: number;
  tasks: number;
  seconds: number;
  /** Of all threads, the garbage collector's too. */
  cpuSeconds: number;
  peakMegabytes: number;
}

const name = process.argv[2];
const startedAt = performance.now();
const cpuBefore = process.cpuUsage();
const { timetable, listed } = await readTimetable({ name, bytes: readFileSync(name) });
const cpu = process.cpuUsage(cpuBefore);
const result: FeedImport = {
  date: timetable.serviceDate,
  listed,
  trips: countTrips(timetable),
  blocks: timetable.blocks.length,
  tasks: timetable.tasks.length,
  seconds: (performance.now() - startedAt) / 1000,
  cpuSeconds: (cpu.user + cpu.system) / 1e6,
  peakMegabytes: process.resourceUsage().maxRSS / 1024,
};
console.log(JSON.stringify(result));
