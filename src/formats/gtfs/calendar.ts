import { say } from "../../timetable/phrase.js";
import { isIsoDate } from "../../timetable/time-of-day.js";
import type { Feed, FeedRow } from "./feed.js";

const WEEKDAYS = ["sunday", "monday", "tuesday", "wednesday", "thursday", "friday", "saturday"];
const DAY_MILLISECONDS = 86_400_000;
/** Feeds write "for ever" as the year 2099 or 9999. Later dates can still be asked for by name. */
const MOST_DAYS_LISTED = 20 * 366;

/** Days count from 1970-01-01. */
interface Service {
  periods: { first: number; last: number; weekdays: boolean[] }[];
  exceptions: Map<number, boolean>;
}

/** Dates on which exactly the same services run. */
export interface SharedDates {
  services: string[];
  /** YYYY-MM-DD, rising. */
  dates: string[];
}

function runsOnDay({ periods, exceptions }: Service, day: number): boolean {
  const weekday = (((day + 4) % 7) + 7) % 7;
  return (
    exceptions.get(day) ??
    periods.some(({ first, last, weekdays }) => day >= first && day <= last && weekdays[weekday])
  );
}

/** calendar.txt and calendar_dates.txt, resolved. */
export class Calendar {
  private readonly services = new Map<string, Service>();

  static async read(feed: Feed): Promise<Calendar> {
    const calendar = new Calendar();
    const day = (row: FeedRow, column: string): number => {
      const date = row.text(column).replace(/^(\d{4})(\d\d)(\d\d)$/, "$1-$2-$3");
      if (!isIsoDate(date))
        feed.refuse(
          row,
          column,
          "INVALID_DATE",
          say("is not a date written YYYYMMDD", "não é uma data escrita como AAAAMMDD"),
        );
      return Date.parse(date) / DAY_MILLISECONDS;
    };
    const choice = (row: FeedRow, column: string, yes: string, no: string): boolean => {
      if (![yes, no].includes(row.text(column)))
        feed.refuse(
          row,
          column,
          "INVALID_VALUE",
          say("is not {yes} or {no}", "não é {yes} nem {no}", { yes, no }),
        );
      return row.text(column) === yes;
    };
    await feed.read("calendar", ["service_id", ...WEEKDAYS, "start_date", "end_date"], (row) => {
      const weekdays = WEEKDAYS.map((weekday) => choice(row, weekday, "1", "0"));
      calendar
        .service(row)
        .periods.push({ first: day(row, "start_date"), last: day(row, "end_date"), weekdays });
    });
    await feed.read("calendar_dates", ["service_id", "date", "exception_type"], (row) => {
      calendar.service(row).exceptions.set(day(row, "date"), choice(row, "exception_type", "1", "2"));
    });
    feed.faults.throwIfAny();
    return calendar;
  }

  private service(row: FeedRow): Service {
    const id = row.text("service_id");
    const service = this.services.get(id) ?? { periods: [], exceptions: new Map() };
    this.services.set(id, service);
    return service;
  }

  knows(id: string): boolean {
    return this.services.has(id);
  }

  runs(id: string, date: string): boolean {
    const service = this.services.get(id);
    return service !== undefined && runsOnDay(service, Date.parse(date) / DAY_MILLISECONDS);
  }

  /** Whether one of the two begins and ends before the other, and they share under half of the days of each. */
  succeed(first: string, second: string): boolean {
    const [a, b] = [first, second].map((id) => this.daysOf(id).sort((x, y) => x - y));
    const ofFirst = new Set(a);
    const shared = b.filter((day) => ofFirst.has(day)).length;
    return (
      (a[0] - b[0]) * (a[a.length - 1] - b[b.length - 1]) > 0 && 2 * shared < Math.min(a.length, b.length)
    );
  }

  /** Every date on which any of these services runs, grouped, in the order of each group's first date. */
  sharedDates(ids: Iterable<string>): SharedDates[] {
    // A day's services are a linked list, and days with equal lists share the same object.
    type Link = { id: string; rest: Link | undefined };
    const servicesOn = new Map<number, Link>();
    for (const id of ids) {
      const extended = new Map<Link | undefined, Link>();
      for (const day of this.daysOf(id)) {
        const rest = servicesOn.get(day);
        const link = extended.get(rest) ?? { id, rest };
        extended.set(rest, link);
        servicesOn.set(day, link);
      }
    }
    const groups = new Map<Link, SharedDates>();
    for (const [day, head] of [...servicesOn].sort(([a], [b]) => a - b)) {
      const group = groups.get(head) ?? { services: [], dates: [] };
      if (!groups.has(head))
        for (let link: Link | undefined = head; link; link = link.rest) group.services.push(link.id);
      groups.set(head, group);
      group.dates.push(new Date(day * DAY_MILLISECONDS).toISOString().slice(0, 10));
    }
    return [...groups.values()].map(({ services, dates }) => ({ services: services.sort(), dates }));
  }

  private daysOf(id: string): number[] {
    const service = this.services.get(id);
    if (!service) return [];
    const days = new Set(service.exceptions.keys());
    for (const { first, last } of service.periods) {
      for (let day = first; day <= Math.min(last, first + MOST_DAYS_LISTED); day++) days.add(day);
    }
    return [...days].filter((day) => runsOnDay(service, day));
  }
}
