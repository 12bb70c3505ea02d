import { describe, expect, test } from "vitest";
import { feedFiles, zip } from "../formats/files.js";
import { chromiumPath } from "../support/browser.js";
import { smallDay } from "../support/small-day.js";
import { card, expectAccessible, follow, press, shows, usePortal } from "./portal.js";

const clock = (minutes: number) => new Date(minutes * 60_000).toISOString().slice(11, 16);

/** Buses that shuttle between two stops from early until late, each a little after the last. */
function shuttleFeed(buses: number) {
  const trips = Array.from({ length: buses * 18 }, (_, index) => {
    const [bus, turn] = [Math.floor(index / 18), index % 18];
    const start = 300 + bus * 7 + turn * 52;
    const [from, to] = turn % 2 === 0 ? "AB" : "BA";
    return `t${index} bus${bus} ${from}@${clock(start)} ${to}@${clock(start + 41 + (bus % 5))}`;
  });
  return { name: "town.zip", mimeType: "application/zip", buffer: zip(feedFiles(trips)).bytes };
}

describe.skipIf(!chromiumPath)("a planner in the portal", () => {
  const portal = usePortal();
  const dutiesOf = async (id: string) => {
    const { scenario } = await portal.server.query(
      "query ($id: ID!) { scenario(id: $id) { schedule { duties { nodes { taskCodes pinned } } } } }",
      { id },
    );
    return scenario.schedule.duties.nodes
      .map((duty) => duty.taskCodes.join(" ") + (duty.pinned ? " pinned" : ""))
      .sort();
  };

  test("signs in, finds every view empty, and is told when the server is out of reach", async () => {
    portal.excuse(/401|ERR_INTERNET_DISCONNECTED/);
    const page = await portal.open(null);
    await page.getByLabel("Access key").fill("not-a-key");
    await page.keyboard.press("Enter");
    await shows(page.getByRole("alert"), "did not accept that key");
    await expectAccessible(page);
    await page.getByLabel("Access key").fill(portal.server.keys.PLANNER);
    await page.keyboard.press("Enter");

    const main = page.getByRole("main");
    await shows(main, "No scenarios yet");
    for (const [view, empty] of [
      ["Timetables", "No timetables yet"],
      ["Compare", "nothing to compare"],
      ["Cost of a rule", "No sweeps yet"],
    ]) {
      await follow(page, view);
      await shows(main, empty);
    }

    await page.context().setOffline(true);
    await follow(page, "Savings");
    await shows(page.getByRole("alert"), "The server cannot be reached.");
    await page.context().setOffline(false);
    await press(page, "Try again");
    await shows(main, "nothing to compare");

    await page.evaluate("location.hash = '/scenarios/none'");
    await shows(main, "Not found");
    await press(page, "Sign out");
    await page.reload();
    await shows(main, "Access key");
  });

  test("goes from a GTFS zip to a monthly difference in pay", async () => {
    const page = await portal.open("PLANNER");
    expect(page.url()).not.toContain(portal.server.keys.PLANNER);
    await follow(page, "Import a timetable");
    const dropZone = page.locator(".drop-zone input");
    await dropZone.setInputFiles({
      name: "notes.csv",
      mimeType: "text/csv",
      buffer: Buffer.from("id,block,start,end\n1,A,soon,07:00\n"),
    });
    await press(page, "Import");
    await shows(page.getByRole("alert"), "soon");
    await follow(page.getByRole("main"), "Timetables");
    await dropZone.setInputFiles(shuttleFeed(3));
    await shows(card(page, "Day and routes"), /The feed serves .* 2024/);
    await press(page, "Import");
    await shows(page.getByRole("main"), "Trips 54 Blocks 3");
    await shows(card(page, "What the import assumed or left out"), "No depot was given");

    await follow(page, "Choose rules and solve");
    await page.getByLabel("Name").fill("Town");
    await page.getByLabel("Hourly rate").fill("30");
    await page.getByLabel("Currency").fill("usd");
    await page.getByLabel("Start from").selectOption("us-transit");
    await page.getByLabel("Time limit").fill("1");
    await page.locator("summary", { hasText: "Limits" }).click();
    const spread = page.getByRole("group", { name: "Longest spread" }).getByLabel("At most");
    await spread.fill("-5");
    await press(page, "Create and solve");
    await page.locator("[aria-invalid]").waitFor();
    expect(await spread.getAttribute("aria-invalid")).toBe("true");
    await expectAccessible(page);
    await spread.fill("705");
    await press(page, "Create and solve");
    await shows(card(page, "Latest run"), "See the duties");
    await expectAccessible(page);

    const { scenarios } = await portal.server.query(
      "{ scenarios { nodes { name ruleSet { preset rules { maxSpread { minutes } } } schedule { totals { money } } } } }",
    );
    const [solved, baseline] = scenarios.nodes;
    expect([solved.name, baseline.name]).toEqual(["Town", "Town (assignment method)"]);
    expect(solved.ruleSet).toEqual({ preset: "us-transit", rules: { maxSpread: { minutes: 705 } } });

    await follow(page.getByRole("main"), "Compare");
    await follow(page, "Difference by month");
    await page.goto(`${page.url()}&period=2027-02`);
    // February 2027 has twenty weekdays.
    const saved = 20 * (baseline.schedule.totals.money - solved.schedule.totals.money);
    const dollars = saved.toLocaleString("en", { style: "currency", currency: "USD" }).replace("-", "−");
    await shows(page.getByRole("main"), `Difference in money ${dollars} `);
    await shows(page.getByRole("main"), "of the baseline, over 20 days");
  });

  test("follows a run through a reload, a server restart and a lost connection, and stops it", async () => {
    const trips = Array.from({ length: 600 }, (_, index) => {
      const start = 18_000 + (index % 20) * 3000 + Math.floor(index / 20) * 431;
      return {
        code: `t${index}`,
        block: `b${Math.floor(index / 20)}`,
        start,
        end: start + 2000 + ((index * 137) % 900),
      };
    });
    const { scenarioId } = await (await smallDay(portal.server, trips))(null);
    const page = await portal.open("PLANNER", `/scenarios/${scenarioId}`);
    let cut = false;
    let socket: { close(options: { code: number }): Promise<void> } | undefined;
    await page.routeWebSocket(/graphql/, (route) => {
      if (cut) return route.close({ code: 1012 });
      socket = route;
      route.connectToServer();
    });
    await page.reload();
    await page.getByLabel("Time limit").fill("600");
    await press(page, "Start run");
    const run = card(page, "Latest run");
    const chart = run.getByRole("img", { name: /^Cost \(minutes\) went from/ });
    const firstCost = async () => /from (\S+) to/.exec((await chart.getAttribute("aria-label")) ?? "")?.[1];
    const first = await firstCost();

    await page.reload();
    expect(await firstCost()).toBe(first);
    portal.excuse(/ERR_CONNECTION_REFUSED|WebSocket/);
    const before = socket;
    await portal.server.restart();
    await expect.poll(() => socket, { timeout: 40_000 }).not.toBe(before);
    await run.getByText("The connection was lost").waitFor({ state: "detached" });
    await shows(run, "Running");
    cut = true;
    await socket?.close({ code: 1012 });
    await shows(run, "The connection was lost");
    // The run ends while the page cannot hear of it.
    await press(run, "Stop");
    cut = false;
    await shows(run, "The run was stopped, and kept its best schedule.");

    const { scenario } = await portal.server.query(
      "query ($id: ID!) { scenario(id: $id) { schedule { totals { cost dutyCount } } } }",
      { id: scenarioId },
    );
    const { cost, dutyCount } = scenario.schedule.totals;
    await shows(run, `Cost (minutes) ${Math.round(cost).toLocaleString("en")}`);
    await shows(run, `Duties ${dutyCount} `);
    await shows(card(page, "History"), /Solved.*Current/);
  });

  test("moves work by keyboard or by dragging, sees the verdict first, undoes it, and pins a duty", async () => {
    const { scenarioId } = await (await smallDay(portal.server))("a1 a2 a3 a4 | b1 b2");
    const page = await portal.open("PLANNER", `/scenarios/${scenarioId}/duties`);
    const grid = page.getByRole("grid");
    await grid.focus();
    for (const key of ["ArrowDown", "ArrowRight", "Enter"]) await page.keyboard.press(key);
    await card(page, "Block B, 14:00 to 18:00").getByLabel("Move to").selectOption("1");
    // 06:00 to 18:00 is past the ten-hour spread.
    await shows(page.getByRole("alert"), /This change breaks the rules:.*spread/i);
    await expectAccessible(page);

    await grid.getByRole("gridcell", { name: /^Block A/ }).dragTo(grid.getByRole("row").last());
    const piece = card(page, "Block A, 06:00 to 14:00");
    await piece.getByLabel("From").selectOption({ label: "12:00" });
    // Two hours at time and a half leave duty 1, and join duty 2 at the plain rate.
    await shows(piece, /breaks no rule.*Paid time −1 h Change in pay −\$60\.00/);
    expect(await dutiesOf(scenarioId)).toEqual(["a1 a2 a3 a4", "b1 b2"]);
    await press(page, "Save change");
    await grid.getByRole("gridcell", { name: /^Block B.*after a change of vehicle, Duty 2$/ }).waitFor();
    await shows(card(page, "Duty 2"), "Block A, 12:00 to 14:00 Relieves duty 1");
    expect(await dutiesOf(scenarioId)).toEqual(["a1 a2 a3", "a4 b1 b2"]);

    await press(page, "Undo edit");
    await grid.getByRole("gridcell", { name: "Block A, 06:00 to 14:00, Duty 1" }).waitFor();
    await press(card(page, "Duty 2"), "Pin");
    await grid.getByRole("rowheader", { name: /^Duty 2.*Pinned$/ }).waitFor();
    expect(await dutiesOf(scenarioId)).toEqual(["a1 a2 a3 a4", "b1 b2 pinned"]);

    await page.getByRole("radio", { name: "Blocks" }).check();
    await shows(grid.getByRole("rowgroup"), "A 1 B 2");
  });

  test("swaps, splits and merges, filters, and solves the chosen duties again", async () => {
    const { scenarioId } = await (await smallDay(portal.server))("a1 a2 | a3 a4 | b1 b2");
    const page = await portal.open("PLANNER", `/scenarios/${scenarioId}/duties`);
    const grid = page.getByRole("grid");
    const saved = async (cell: string) => {
      await press(page, "Save change");
      await grid.getByRole("gridcell", { name: cell }).waitFor();
    };
    await grid.getByRole("gridcell", { name: /^Block B/ }).click();
    await page.getByLabel("Move to").selectOption("2");
    await page.getByLabel("In exchange for").selectOption({ label: "Block A, 10:00 to 14:00" });
    await saved("Block B, 14:00 to 18:00, Duty 2");

    await grid.getByRole("gridcell", { name: /^Block B/ }).click();
    await page.getByLabel("From").selectOption({ label: "16:00" });
    await press(page, "Split the duty at 16:00");
    await saved("Block B, 16:00 to 18:00, Duty 4");

    await grid.getByRole("rowheader", { name: /^Duty 1,/ }).click();
    await card(page, "Duty 1").getByLabel("Merge with").selectOption("3");
    await saved("Block A, 06:00 to 14:00, Duty 1");

    const labels = () => grid.getByRole("rowheader").allInnerTexts();
    await page.getByLabel("Show").selectOption("With overtime");
    await expect.poll(labels).toEqual(["1"]);
    await page.getByLabel("Show").selectOption("All duties");
    await page.getByLabel("Duty, block or route").fill("b");
    await expect.poll(labels).toEqual(["2", "4"]);
    await press(page, "Choose these to solve again");
    await page.getByLabel("Time limit").fill("1");
    await press(card(page, "2 duties chosen"), "Solve again");
    await grid.getByRole("gridcell", { name: /^Block B, 14:00 to 18:00/ }).waitFor();
    await page.getByText("The chosen duties were solved again.").waitFor();
    // Solving the whole day would have moved a4 too.
    expect(await dutiesOf(scenarioId)).toEqual(["a1 a2 a3 a4", "b1 b2"]);
  });

  test("says beside the chart why a duty is illegal", async () => {
    const { scenarioId } = await (await smallDay(portal.server))("a1 a2 a3 a4 b1 b2");
    const page = await portal.open("PLANNER", `/scenarios/${scenarioId}/duties?duty=1`);
    await shows(card(page, "Duty 1").getByRole("alert"), /^The spread is 12 h; the limit is 10 h/);
  });

  test("keeps only the rows in view in the page, and reaches the last of 800 by keyboard", async () => {
    const trips = Array.from({ length: 800 }, (_, index) => ({
      code: `t${index}`,
      block: `b${index}`,
      start: 18_000 + index * 60,
      end: 30_000 + index * 60,
    }));
    const { scenarioId } = await (await smallDay(portal.server, trips))(
      trips.map(({ code }) => code).join(" | "),
    );
    const page = await portal.open("PLANNER", `/scenarios/${scenarioId}/duties`, {
      viewport: { width: 820, height: 1100 },
    });
    const grid = page.getByRole("grid");
    await grid.focus();
    await page.keyboard.press("End");
    await page.keyboard.press("Enter");
    await card(page, "Duty 800").waitFor();
    await grid.getByRole("rowheader", { name: /^Duty 799,/ }).waitFor();
    expect(await grid.getAttribute("aria-rowcount")).toBe("801");
    expect(await grid.getByRole("row").count()).toBeLessThan(60);
    await expectAccessible(page);
  });
});
