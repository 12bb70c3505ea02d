// Work as people speak of it: "block 12, 09:20 Downtown to 11:05 Mall". Codes are for programs.
import { type Phrase, say } from "./phrase.js";
import { byTime, formatTime } from "./time-of-day.js";
import { ANYWHERE, type Place, type Seconds, type Task, type Timetable } from "./timetable.js";

type NamedPlace = Pick<Place, "code" | "name">;

/** Part of one block. */
export interface Stretch {
  block: string;
  start: Seconds;
  from: NamedPlace;
  end: Seconds;
  to: NamedPlace;
}

export function stretchName({ block, start, from, end, to }: Stretch): Phrase {
  const at = (time: Seconds, { code, name }: NamedPlace): string => {
    // Nobody says the seconds, which feeds give to stops between timing points.
    const clock = formatTime(time - (time % 60));
    return code === ANYWHERE ? clock : `${clock} ${name || code}`;
  };
  const values = { block, start: at(start, from), end: at(end, to) };
  return say("block {block}, {start} to {end}", "bloco {block}, {start} até {end}", values);
}

/** A timetable's tasks in the order of their blocks, and what to call them. */
export class BlockWork {
  private static readonly made = new WeakMap<Timetable, BlockWork>();
  private readonly tasks = new Map<string, Task>();
  private readonly earlier = new Map<string, Task>();
  private readonly later = new Map<string, Task>();
  private readonly placeNames: Map<string, string>;

  /** Made once for each timetable, and dropped with it. */
  static of(timetable: Timetable): BlockWork {
    const work = BlockWork.made.get(timetable) ?? new BlockWork(timetable);
    BlockWork.made.set(timetable, work);
    return work;
  }

  private constructor({ tasks, places }: Timetable) {
    this.placeNames = new Map(places.map(({ code, name }) => [code, name]));
    const latest = new Map<string, Task>();
    for (const task of tasks.toSorted(byTime)) {
      const before = latest.get(task.block);
      if (before) {
        this.earlier.set(task.code, before);
        this.later.set(before.code, task);
      }
      latest.set(task.block, task);
      this.tasks.set(task.code, task);
    }
  }

  before(task: Task): Task | undefined {
    return this.earlier.get(task.code);
  }

  after(task: Task): Task | undefined {
    return this.later.get(task.code);
  }

  /** The tasks in order of time, cut wherever one is not the next of its block, or `endsRun` says so. */
  runsOf(codes: readonly string[], endsRun?: (before: Task, after: Task) => boolean): Task[][] {
    const runs: Task[][] = [];
    for (const task of codes.flatMap((code) => this.tasks.get(code) ?? []).sort(byTime)) {
      const run = runs.at(-1) ?? [];
      const last = run.at(-1);
      if (last && this.after(last) === task && !endsRun?.(last, task)) run.push(task);
      else runs.push([task]);
    }
    return runs;
  }

  placeName(code: string): string {
    return this.placeNames.get(code) || code;
  }

  runName(run: readonly Task[]): Phrase {
    const [{ block, start, from }, { end, to }] = [run[0], run[run.length - 1]];
    const place = (code: string): NamedPlace => ({ code, name: this.placeName(code) });
    return stretchName({ block, start, from: place(from), end, to: place(to) });
  }

  /** A code that the timetable lacks stands for itself. */
  taskName(code: string): Phrase {
    const task = this.tasks.get(code);
    return task ? this.runName([task]) : { en: code, "pt-BR": code };
  }

  /** One name for each run of these tasks. */
  names(codes: readonly string[], language: keyof Phrase): string[] {
    return this.runsOf(codes).map((run) => this.runName(run)[language]);
  }

  /** For a sentence, where quotes keep a name's comma and "to" apart from the sentence's own. */
  inSentences(language: keyof Phrase): Record<"task" | "place", (code: string) => string> {
    return { task: (code) => `“${this.taskName(code)[language]}”`, place: (code) => this.placeName(code) };
  }
}
