import { readdirSync, readFileSync } from "node:fs";
import type { Page } from "playwright-core";
import { describe, expect, test } from "vitest";
import { parsePosition } from "../../src/portal/setup/marks.js";
import { OPTION_LABELS, splitAtOptions } from "../../src/portal/setup/options.js";
import { feedFiles, zip } from "../formats/files.js";
import { chromiumPath, printedBy } from "../support/browser.js";
import { card, expectAccessible, follow, press, shows, usePortal } from "./portal.js";

const clock = (minutes: number) => new Date(minutes * 60_000).toISOString().slice(11, 16);

/** Two buses between A and B by way of M, with an extra trip on Fridays and a tram. It has no depot. */
function townFeed() {
  const trips = Array.from({ length: 24 }, (_, index) => {
    const [bus, turn] = [Math.floor(index / 12), index % 12];
    const start = 360 + bus * 20 + turn * 60;
    const [from, to] = turn % 2 === 0 ? "AB" : "BA";
    return `t${index} bus${bus} ${from}@${clock(start)} M@${clock(start + 25)} ${to}@${clock(start + 50)}`;
  });
  const others = ["f1 extra A@08:00 B@08:30 service=FRIDAY", "r1 tram A@09:00 B@09:30 route=T"];
  return {
    name: "town.zip",
    mimeType: "application/zip",
    buffer: zip(feedFiles([...trips, ...others])).bytes,
  };
}

const box = (page: Page, name: string) => page.getByRole("checkbox", { name, exact: true });

test("every option that a reader's sentence names is one of the form's", () => {
  const sources = readdirSync("src/formats", { recursive: true, encoding: "utf8" }).filter((name) =>
    name.endsWith(".ts"),
  );
  const named = sources.flatMap((name) => [
    ...readFileSync(`src/formats/${name}`, "utf8").matchAll(/optionName\("(\w+)", "/g),
  ]);
  expect(named.length).toBeGreaterThan(15);
  expect(named.map(([, name]) => name).filter((name) => !(name in OPTION_LABELS))).toEqual([]);
  expect(splitAtOptions('Give depots (--depot), not "stop (--x)".')).toEqual([
    "Give ",
    { option: "depots" },
    ', not "',
    "stop (--x)",
    '".',
  ]);
});

test("a pasted position is two numbers on the globe, and never one with a decimal comma", () => {
  expect(parsePosition(" 40.556,-122.386\n")).toEqual({ lat: 40.556, lon: -122.386 });
  expect(["40,556", "40.556", "-122.386, 40.556", "Garage"].filter(parsePosition)).toEqual([]);
});

describe.skipIf(!chromiumPath)("setting up a day in the portal", () => {
  const portal = usePortal();

  test("takes a feed with no depot to a printed card of a duty from the depot and back, then to a new version", async () => {
    const page = await portal.open("PLANNER", "/timetables", { permissions: ["clipboard-write"] });
    await page.locator(".drop-zone input").setInputFiles(townFeed());
    const bar = page.locator(".action-bar");
    await shows(bar, "25 trips on 3 vehicles");
    await shows(
      page.getByLabel("Service day").locator("option").first(),
      /^Usual weekday: Mon, Mar 4, 2024 · 25 trips/,
    );
    await box(page, "Tram").uncheck();

    await page.locator(".map").click({ position: { x: 120, y: 300 } });
    await page.getByLabel("Depot's name").fill("North <b>yard</b>");
    await page.getByLabel("Latitude").fill("9.5");
    await page.evaluate("navigator.clipboard.writeText('9.99, 20.0')");
    await page.keyboard.press("ControlOrMeta+V");
    expect(await page.getByLabel("Longitude").inputValue()).toBe("20");
    await press(page, "Use the 1 suggested");
    await page.getByLabel("Find any stop").fill("M");
    await box(page, "Break place: Market").check();
    await page.getByLabel("Find any stop").fill("");
    await page.getByLabel("Real minutes: North <b>yard</b> ↔ Alder").fill("12");
    await shows(bar, "24 trips on 2 vehicles, cut into 12 tasks");

    await page.getByLabel("Language").selectOption("pt-BR");
    await page.getByLabel("Idioma").selectOption("en");
    expect(await page.getByLabel("Latitude").inputValue()).toBe("9.99");

    await press(card(page, "What the import will assume or leave out"), "Park after (min)");
    await expect
      .poll(() => page.getByLabel("Park after (min)").evaluate((input) => input.matches(":focus")))
      .toBe(true);
    for (const name of ["Split blocks whose trips overlap", "Allow relief in the middle of a trip"])
      expect(await box(page, name).isChecked()).toBe(true);
    await expectAccessible(page);
    await press(page, "Import");

    await follow(page, "Choose rules and solve");
    await page.getByLabel("Start from").selectOption("us-transit");
    await box(page, "Breaks count only at break places, bases and depots").uncheck();
    await page.getByLabel("also solve it").uncheck();
    await page.getByLabel("Time limit").fill("1");
    await press(page, "Create and solve");
    await follow(page, "See the duties");
    // The last to sign on takes a bus over on the road, so only the rules can have brought it to the depot.
    await page.getByRole("rowheader").last().click();
    const printed = await printedBy(page, () => press(page, "Print card"));
    expect(printed).toMatch(
      /Sign-on\s+\d\d:\d\d · North <b>yard<\/b>\s+Sign-off\s+\d\d:\d\d · North <b>yard<\/b>/,
    );
    expect(printed).toMatch(/Travel\s+North <b>yard<\/b>\s+Alder/);
    expect(printed).not.toContain("breaks rules");

    await follow(page, "town");
    await press(card(page, "What the import assumed or left out"), "Places to leave a vehicle");
    expect(await page.getByLabel("Depot's name").inputValue()).toBe("North <b>yard</b>");
    expect(await box(page, "Tram").isChecked()).toBe(false);
    await page.getByLabel("Real minutes: North <b>yard</b> ↔ Alder").fill("15");
    await press(page, "Save as version 2");
    await follow(card(page, "Scenarios on this timetable"), /\(v2\)$/);
    await follow(page, "Duties");
    await page.getByRole("gridcell", { name: /^Block bus0, 05:45 North/ }).waitFor();
  });

  test("maps a table of unknown headers and words, and offers that mapping for the next", async () => {
    portal.excuse(/status of 400/);
    const page = await portal.open("PLANNER", "/timetables");
    const drop = (rows: string) =>
      page.locator(".drop-zone input").setInputFiles({
        name: "cut.csv",
        mimeType: "text/csv",
        buffer: Buffer.from(`Sai,Volta,<i>Gar</i>,Run,Tp\n${rows}`),
      });
    await drop("6:00,7:00,N,1,LF\n6:10,8:00,S,1,NF\n");
    const panel = page.locator("details", { hasText: "How the table is read" });
    await shows(panel, "Say below which columns");
    await press(panel, "Use the suggestions");
    await shows(panel, "2 trips · 2 columns not read");
    await page.getByLabel("Read “<i>Gar</i>” as").selectOption({ label: "Duty, with “Run”" });
    await shows(panel, "1 column not read");
    await page.getByLabel("Read “Tp” as").selectOption("KIND");
    await page.getByLabel("“LF” means").selectOption("DEADHEAD");
    await page.getByLabel("“NF” means").selectOption("REVENUE");
    await shows(page.locator(".action-bar"), "2 trips on 2 vehicles");
    await page.getByLabel("Keep this mapping as").fill("Our export");
    await page.keyboard.press("Enter");
    await shows(panel, "Saved as “Our export”");
    await expectAccessible(page);

    await follow(page.getByRole("main"), "Timetables");
    await drop("6:00,7:00,N,1,LF\n6:10,8:00,S,1,NF\n9:00,9:30,S,1,NF\n");
    await press(page, "Use “Our export”");
    await shows(page.locator(".action-bar"), "3 trips");
    await press(page, "Import");
    await shows(page.getByRole("main"), /Duties operated today 2/);
  });
});
