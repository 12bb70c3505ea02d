import { describe, expect, test } from "vitest";
import { chromiumPath } from "../support/browser.js";
import { connect } from "../support/client.js";
import { smallDay } from "../support/small-day.js";
import { card, downloadBy, expectAccessible, follow, press, shows, usePortal } from "./portal.js";
import { rosterJourneys } from "./roster-journeys.js";

describe.skipIf(!chromiumPath)("the portal", () => {
  const portal = usePortal({ sample: true });

  test("takes a reviewer from a violation to its duty, a comment, a rejection and the report", async () => {
    // Duty 1 spreads over twelve hours against a limit of ten, and duty 2 over exactly ten.
    const { scenarioId, scheduleId } = await (await smallDay(portal.server))("a1 b2 | a2 a3 a4 b2 | b1");
    const page = await portal.open("REVIEWER", `/scenarios/${scenarioId}/review`);
    const duties = card(page, "Duties").locator("tbody");
    await press(page, /^Show the 1 duty near the limit/);
    await shows(duties, /^2 Legal 0 min 10 h( \d+ h)+$/);
    await press(page, /^Show the 1 duty that breaks/);
    await shows(duties, /^1 Illegal \D+ −2 h 12 h( \d+ h)+$/);
    await shows(page.getByRole("main"), "Tasks covered twice (1): block B, 16:00");
    await expectAccessible(page);

    await follow(duties, "1");
    await shows(card(page, "Checks"), "Broken ≤ 10 h 12 h −2 h");
    // Twelve hours at $60, and half as much again for the last six.
    await shows(card(page, "Pay lines"), "Total 15 h $900.00");
    await shows(card(page, "Timeline"), /06:00–08:00 Driv.*16:00–18:00 Driv/);
    await page.getByLabel("Your comment").fill("<b>Too long</b> & no break");
    await press(page, "Add comment");
    await shows(card(page, "Comments").getByRole("list"), "<b>Too long</b> & no break Test reviewer");
    await expectAccessible(page);

    await page.emulateMedia({ media: "print" });
    expect(await page.getByRole("navigation").count()).toBe(0);
    expect(await card(page, "Checks").isVisible()).toBe(true);
    await page.emulateMedia({ media: "screen" });

    await page.goBack();
    await press(page, "Reject");
    await shows(page.getByRole("alert"), /note|why/i);
    await page.getByLabel("Note").fill("Duty 1 is too long.");
    await press(page, "Reject");
    await shows(card(page, "Sign-off"), "Rejected Duty 1 is too long. Test reviewer");
    await page.getByLabel("Note").fill("Agreed as an exception.");
    await press(page, "Approve");
    await shows(page.locator(".page-head"), "Approved");
    const { schedule } = await portal.server.query(
      "query ($id: ID!) { schedule(id: $id) { signOffs { nodes { decision } } } }",
      { id: scheduleId },
    );
    expect(schedule.signOffs.nodes.map(({ decision }) => decision).sort()).toEqual(["APPROVED", "REJECTED"]);

    const report = await downloadBy(page, "Compliance report to sign");
    expect(report.name).toMatch(/\.html$/);
    expect(report.bytes.toString()).toContain("Agreed as an exception.");
  });

  test("shows a reviewer what changed from today's duties, and what a proposed rule would break", async () => {
    const scenario = await smallDay(portal.server);
    await scenario("a1 a2 a3 a4 | b1 b2", { name: "Today" });
    const { scenarioId } = await scenario("a1 a2 a3 | a4 b1 b2");
    const page = await portal.open("VIEWER", `/scenarios/${scenarioId}/review`);
    await page.getByLabel("Find a duty").fill("2");
    await shows(card(page, "Duties").locator("tbody"), /^2 Legal[^L]*$/);

    await page.getByRole("radio", { name: "Changes from today" }).check();
    await shows(card(page, "Duty by duty"), "1 06:00–14:00 1 06:00–12:00 −2 h −3 h");
    await expectAccessible(page);

    await page.getByRole("radio", { name: "Proposed rules" }).check();
    await page.locator("summary", { hasText: "Limits" }).click();
    const longest = page.getByRole("group", { name: "Longest piece of work" });
    await longest.getByRole("checkbox").check();
    await longest.getByLabel("At most").fill("0");
    await press(page, "Show what would break");
    await shows(longest, "must be at least 1");
    await longest.getByLabel("At most").fill("300");
    await press(page, "Show what would break");
    await shows(
      card(page, "What would break"),
      /Illegal duties 1 of 2; 0 under.* 1 Legal A piece of work lasts 6 h; the limit is 5 h/,
    );
    await expectAccessible(page);
  });

  test("lets an admin make a key that signs in, and revoke it", async () => {
    const page = await portal.open("ADMIN");
    await follow(page, "Keys");
    await page.getByLabel("Who will hold it").fill("Union rep");
    await press(page, "Make key");
    const holder = connect(portal.server.url, await page.getByLabel("Key", { exact: true }).inputValue());
    const viewer = () => holder.request("{ viewer { name role } }");
    expect((await viewer()).data.viewer).toEqual({ name: "Union rep", role: "REVIEWER" });
    await press(page, "Revoke the key of Union rep");
    await expectAccessible(page);
    await press(page, "Revoke for good");
    await shows(page.getByRole("row", { name: /Union rep/ }), "Revoked");
    expect((await viewer()).status).toBe(401);
  });

  test("shows a manager scenarios side by side, savings by day and month, and exports them", async () => {
    const scenario = await smallDay(portal.server);
    // 9 h + 4 h paid against 6 h + 6 h: one hour, and $60, a day.
    const baseline = await scenario("a1 a2 a3 a4 | b1 b2", { name: "Today" });
    await scenario("a1 a2 a3 | a4 b1 b2", { name: "Proposed" });
    const page = await portal.open("VIEWER", `/scenarios/${baseline.scenarioId}`);
    const main = page.getByRole("main");
    await shows(main, "has not been solved");
    expect(await page.getByRole("button", { name: "Start run" }).count()).toBe(0);

    await follow(main, "Compare");
    await shows(
      card(page, "Per day"),
      /Baseline: Today Proposed Pay \$780\.00 \$720\.00 \$60\.00 less \(7\.7%\)/,
    );
    await expectAccessible(page);
    expect((await downloadBy(page, "CSV")).bytes.toString()).toContain("Proposed");

    await follow(page, "Savings by month");
    await page.goto(`${page.url()}&period=2027-02`);
    await shows(
      main,
      /imported as operated.*Money saved \$1,200\.00 7\.7% of the baseline, over 20 days.*total \$15,600\.00/,
    );
    await shows(card(page, "What changes for drivers: Weekday"), /Longest spread 8 h 6 h \(−2 h\)/);
    await shows(
      card(page, "By day").locator("tbody"),
      /^Mon, Feb 1 Weekday 0 1\.0 h 2\.0 h \$60\.00 .* Sat, Feb 6 None: not counted/,
    );
    await expectAccessible(page);

    await press(page, "Change day types");
    await page.getByLabel("Sat", { exact: true }).check();
    await page.getByLabel("Also on these dates").fill("2027-02-14");
    await expectAccessible(page);
    await press(page, "Show savings");
    await page.reload();
    await shows(main, "Money saved $1,500.00 7.7% of the baseline, over 25 days");

    await page.getByLabel("Month", { exact: true }).selectOption("The whole year");
    await shows(
      card(page, "By month"),
      /February 2027 25 0 25\.0 h .* Total 0 314\.0 h 628\.0 h \$18,840\.00/,
    );
    expect((await downloadBy(page, "xlsx")).bytes.subarray(0, 2).toString()).toBe("PK");

    await press(page, "Change day types");
    await page.getByLabel("Public holidays of").selectOption("US");
    await press(page, "Show savings");
    await page.getByLabel("Month", { exact: true }).selectOption("January");
    await shows(card(page, "By day").locator("tbody"), /^Fri, Jan 1 None: not counted \(New Year/);

    await portal.server.db.schedule.update({
      where: { id: baseline.scheduleId },
      data: { origin: "SOLVED" },
    });
    await page.reload();
    await shows(main, /not a saving.*Difference in money \$1,440\.00/);
    expect(await main.innerText()).not.toMatch(/(money|time|days) saved|Do not quote/i);

    const { scenarioId } = await scenario("a1 a2 a3 | a4 b1 b2", { name: "Capped", maxDuties: 1 });
    const capped = await portal.open(
      "VIEWER",
      `/compare?baseline=${baseline.scenarioId}&candidates=${scenarioId}`,
    );
    await shows(card(capped, "Per day"), /Do not quote these figures.*does not meet its limits/);
  });

  test("prices a rule with a sweep, and saves a plan", async () => {
    const trips = [6, 9].map((hour) => ({
      code: `t${hour}`,
      block: "A",
      start: hour * 3600,
      end: (hour + 2) * 3600,
    }));
    const { scenarioId } = await (await smallDay(portal.server, trips))("t6 t9");
    const page = await portal.open("PLANNER", "/sweeps");
    await page.getByLabel("Scenario", { exact: true }).selectOption(scenarioId);
    await page.getByLabel("Values").fill("600 240");
    await page.getByLabel("Time limit").fill("1");
    await press(page, "Start sweep");
    // One duty of five hours, or two that are each paid the four-hour guarantee.
    await shows(
      page.locator("tbody"),
      /^10 h Legal 1 5\.0 h .* 4 h Legal 2 8\.0 h 0\.0 h \$480\.00 \+\$180\.00/,
    );
    await expectAccessible(page);

    await follow(page, "Savings");
    await press(page, "Change day types");
    await page.getByLabel("Save as a plan named").fill("Next year");
    await press(page, "Show savings");
    await shows(page.getByLabel("Plan", { exact: true }).locator(":checked"), "Next year");
  });

  test("shows the sample in Portuguese on a tablet, labelled as a sample", async () => {
    const { runs, planId, sweepId } = portal.server.sample;
    const scenario = `/scenarios/${runs[0].scenarioId}`;
    const page = await portal.open("VIEWER", "", { locale: "pt-BR", viewport: { width: 768, height: 1024 } });
    const main = page.getByRole("main");
    await shows(main, /Cenários.*Exemplo/);
    await expectAccessible(page);
    for (const [route, wanted] of [
      [scenario, /Exemplo.*Custo \(minutos\) [\d.]+ /],
      [`${scenario}/duties?rows=blocks`, /Exemplo.*Blocos \(\d+\)/],
      [`${scenario}/review`, /Exemplo.*Infrações 0 .*Amplitude/],
      [`/savings?plan=${planId}`, /Exemplo.*Economia US\$ [\d.]+,\d\d/],
      [`/sweeps?sweep=${sweepId}`, /Amplitude máxima.*Exemplo/],
    ] as const) {
      await page.evaluate(`location.hash = ${JSON.stringify(route)}`);
      await shows(main, wanted);
    }
    expect(await page.locator("html").getAttribute("lang")).toBe("pt-BR");

    await page.getByLabel("Idioma").selectOption("English");
    await page.reload();
    await shows(main, "Cost of a rule");
  });

  rosterJourneys(portal);
});
