import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { addDays, datesIn, weekdayOf } from "../../src/calendar/dates.js";
import { dayTypeLookup } from "../../src/calendar/day-types.js";
import { feedCalendarOf, likenessLookup } from "../../src/calendar/feed-calendar.js";
import { checkedRegion, publicHolidays } from "../../src/calendar/holidays.js";
import { WEEKDAYS } from "../../src/weekdays.js";

describe("public holidays", () => {
  const datesOf = async (region, from, to) =>
    (await publicHolidays(region, { from, to })).map(({ date }) => date.slice(5));

  test("a state adds its own", async () => {
    expect(await publicHolidays("br-sp", { from: "2027-07-01", to: "2027-07-31" })).toEqual([
      { date: "2027-07-09", name: "Revolução Constitucionalista" },
    ]);
  });

  test("a holiday of several days takes each, and half a day takes none", async () => {
    expect(await datesOf("RU", "2027-01-03", "2027-01-10")).toHaveLength(6);
    expect(await datesOf("IS", "2027-12-20", "2027-12-31")).toEqual(["12-25", "12-26"]);
  });

  test("an unknown state, or a year past the calendars, is refused", async () => {
    await expect(checkedRegion("BR-XX")).rejects.toThrow(/"BR-XX".*BR, BR-AC/);
    await expect(datesOf("IR", "9999-01-01", "9999-01-02")).rejects.toThrow("from 1970 to 2080");
  });
});

describe("a date's day type", () => {
  const special = { "2025-12-24": 60, "2025-12-25": 40, "2025-12-26": 0, "2025-12-31": 42 };
  const tripsOn = (date) =>
    special[date] ?? [100, 100, 100, 100, 104, 70, 40][WEEKDAYS.indexOf(weekdayOf(date))];
  const patterns = [100, 104, 70, 60, 42, 40].map((tripCount) => ({
    tripCount,
    dates: datesIn({ from: "2025-11-01", to: "2025-12-31" }).filter((date) => tripsOn(date) === tripCount),
  }));
  const claim = (name, weekdays, serviceDate?, more = {}) => ({
    name,
    weekdays,
    dates: [] as string[],
    calendar: feedCalendarOf(patterns, serviceDate),
    ...more,
  });
  const week = claim("Week", WEEKDAYS.slice(0, 5), "2025-12-01");
  const sunday = claim("Sunday", ["SUNDAY"], "2025-12-07");
  const holidays = ["2025-11-11", "2025-12-25", "2026-01-01"].map((date) => ({ date, name: "Holiday" }));
  const told = (dayTypes, date) => {
    const { dayType, reason, outsideFeed } = dayTypeLookup<typeof week>(dayTypes, holidays)(date);
    return `${dayType?.name ?? "none"} ${reason}${outsideFeed ? " outside" : ""}`;
  };

  test.each([
    ["2025-12-02", "Week FEED"],
    ["2025-12-05", "Week SIMILAR_SERVICE"],
    ["2025-12-06", "none UNCLAIMED"],
    ["2025-11-11", "Week FEED"],
    ["2025-12-24", "none OTHER_SERVICE"],
    ["2025-12-25", "Sunday FEED"],
    ["2025-12-26", "none NO_SERVICE"],
    ["2025-12-31", "Sunday SIMILAR_SERVICE"],
    ["2026-01-01", "Sunday HOLIDAY outside"],
    ["2026-01-02", "Week WEEKDAY outside"],
  ])("%s is %s", (date, expected) => expect(told([week, sunday], date)).toBe(expected));

  test("a holiday is never a weekday for want of a day type, unless it is listed", () => {
    expect(told([week], "2025-12-25")).toBe("none OTHER_SERVICE");
    expect(told([week], "2026-01-01")).toBe("none UNCLAIMED");
    expect(told([{ ...week, dates: ["2025-12-25"] }, sunday], "2025-12-25")).toBe("Week LISTED");
    expect(told([week, sunday, claim("Feast", [], null, { holidays: true })], "2026-01-01")).toBe(
      "Feast HOLIDAY",
    );
  });

  test("a feed does not widen the weekdays asked for, but alone gives the dates of a day type with none", () => {
    expect(told([{ ...week, weekdays: ["MONDAY"] }], "2025-12-02")).toBe("none UNCLAIMED");
    expect(told([{ ...week, weekdays: [] }], "2025-12-02")).toBe("Week FEED");
    expect(() => told([claim("Empty", [])], "2025-12-02")).toThrow("no weekdays and no dates");
  });

  test("a stored calendar gives back each date's service", () => {
    const roundTrip = fc.property(fc.array(fc.nat(2), { maxLength: 90 }), (middle) => {
      const kinds = [0, ...middle, 1];
      const dates = kinds.map((_, day) => addDays("2028-02-01", day));
      const given = [1, 0].map((kind) => ({
        tripCount: 10 + 10 * kind,
        dates: dates.filter((_, day) => kinds[day] === kind),
      }));
      const likeness = likenessLookup(JSON.parse(JSON.stringify(feedCalendarOf(given, dates[0]))));
      expect(dates.map(likeness)).toEqual(kinds.map((kind) => ["SAME", "OTHER", "NONE"][kind]));
    });
    fc.assert(roundTrip, { seed: 3, numRuns: 100 });
  });
});
