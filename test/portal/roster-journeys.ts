// Not a file of its own, so that it shares a server that has solved the sample.
import { expect, test } from "vitest";
import { OPERATED, smallWeek } from "../api/rosters/small-week.js";
import { card, downloadBy, expectAccessible, follow, press, shows, type usePortal } from "./portal.js";

export function rosterJourneys(portal: ReturnType<typeof usePortal>) {
  test("takes a planner from today's grid through an edit and a run to an approval and a month", async () => {
    const { id } = await (await smallWeek(portal.server))(null);
    const page = await portal.open("PLANNER", `/rosters/${id}/solve`, {
      viewport: { width: 768, height: 1024 },
    });
    await page
      .getByLabel("File")
      .setInputFiles({ name: "today.csv", mimeType: "text/csv", buffer: Buffer.from(OPERATED) });
    await press(page, "Import");
    await follow(page, "See the lines");
    const grid = card(page, "Lines").locator("tbody");
    await shows(
      grid,
      /^1 Illegal Ana E 06:00–14:00 rest 16 h .* S 08:00–16:00 rest 38 h Off 48\.0 h 54\.0 h 2 Bia/,
    );
    await press(page, "Line 1");
    await shows(card(page, "Line 1"), /Clause 2 Broken ≥ 2 1 −1.*Total 54 h \$3,240\.00/);
    await press(page, "Close");

    const cell = (line: number, day: number) => grid.locator("tr").nth(line).locator(".day-cell").nth(day);
    const preview = card(page, "If you save this");
    await cell(0, 1).click();
    await cell(1, 1).click();
    await shows(preview, /Save with violations.*Line 1: .* is 8 h; the least allowed is 11 h/);
    expect(await preview.getByRole("img", { name: "Breaks a rule" }).count()).toBe(4);
    await expectAccessible(page);
    await press(preview, "Cancel");
    await cell(0, 5).click();
    await cell(2, 5).click();
    await shows(preview, "paid time changes by −12 h");
    await press(preview, "Save");
    await shows(page.locator(".page-head"), "Legal");

    await follow(page, "Solve");
    await card(page, "New run").getByLabel("Time limit (seconds)").fill("30");
    await press(page, "Start run");
    await shows(card(page, "Latest run"), /fewer than 3 lines.*Cost \(minutes\) 5,760/);
    await follow(page, "Review");
    await press(page, "Approve");
    await shows(page.locator(".page-head"), "Approved By its own author");

    await follow(page, "Dates");
    await page.getByLabel("Staff codes").fill("M1\nM2\nM3");
    await press(page, "Save");
    await shows(card(page, "Dates"), /Every driver's dates are legal.*M1 .*M2 .*M3/);
    expect((await downloadBy(page, "TODS")).bytes.toString()).toMatch(
      /^date,service_id,run_id,employee_id\r?\n.*,M\d/,
    );
    await expectAccessible(page);
  });

  test("compares the sample's week under two of Brazil's, at the same weekly pay, in Portuguese", async () => {
    const page = await portal.open("PLANNER", "/rosters", { locale: "pt-BR" });
    await follow(card(page, "Semanas"), "Sample week");
    for (const preset of ["brazil-clt", "brazil-clt-40"])
      await page.getByLabel(preset, { exact: true }).check();
    await page.getByLabel(/^Resolver as jornadas de novo/).uncheck();
    await page.getByLabel("Tempo limite (segundos)").fill("1");
    await expectAccessible(page);
    await press(page, "Resolver");
    // 28.50 for 44 hours is 31.35 for 40, and a second day off takes more drivers.
    await shows(
      page.getByRole("table"),
      /brazil-clt Regular US\$ 28,50 .* Sample week: brazil-clt-40 Regular US\$ 31,35 \D+ \d+ \+\d+ /,
    );
    await expectAccessible(page);
  });
}
