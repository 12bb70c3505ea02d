import { describe, expect, it } from "vitest";
import { exportCard, exportSchedule } from "../../../src/formats/export/schedule-files.js";
import { buildTimetable } from "../../../src/timetable/build-timetable.js";
import { exported, flawedDay } from "./exported-day.js";

async function page(...request: Parameters<typeof exportSchedule>) {
  return Buffer.from((await exportSchedule(...request)).bytes).toString();
}

describe("printable pages", () => {
  it("gives each duty a card, warns on an illegal one and shows no money", async () => {
    const [, early, late, ...others] = (await page(flawedDay(), "cards.html")).split(
      '<section class="card">',
    );
    expect(others).toEqual([]);
    expect(early).toMatch(/Duty Early.*This duty breaks rules.*13 h 30 s/s);
    expect(late).toMatch(/Duty Late.*11:50.*14:45:30/s);
    expect(late).not.toMatch(/breaks rules|120\.00/);
  });

  it("says on a card and in the pieces table who has the vehicle before and after", async () => {
    const day = exported(flawedDay("Bus").timetable, { 1: ["t1"], 2: ["t2", "t3"], 3: ["t4"] });
    expect(Buffer.from(exportCard(day, "2", "en").bytes).toString()).toContain(
      "<td>12:00 · Bus</td><td>14:45:30 · Bus</td><td>1</td><td>3</td>",
    );
    expect(await page(day, "pieces.csv")).toContain("2,1,Bus,Bus,12:00:00,Bus,14:45:30,Bus,1,3");
    expect(() => exportCard(day, "9", "en")).toThrow('no duty "9"');
  });

  it("prints a trip as far as its driver takes it, whatever relief points it passes", () => {
    const reliefs = [
      { place: "B", time: 4200 },
      { place: "C", time: 4800 },
    ];
    const timetable = buildTimetable({
      places: [..."ABCD"].map((code) => ({ code, name: code })),
      trips: [{ block: "7", from: "A", to: "D", start: 3600, end: 5400, reliefs }],
    });
    const [first, second, third] = timetable.tasks.map(({ code }) => code);
    const card = exportCard(exported(timetable, { 1: [first, second], 2: [third] }), "1", "en");
    const drives = Buffer.from(card.bytes)
      .toString()
      .match(/<td>\S+<\/td><td>\S+<\/td><td>Drive.*?<\/tr>/g);
    expect(drives?.map((row) => row.replace(/(<.*?>)+/g, " ").trim())).toEqual(["01:00 01:20 Drive 7 A C"]);
  });

  it("reports the verdict, each violation, what was not checked, decisions and where to sign", async () => {
    const signOffs = [
      { decision: "REJECTED" as const, authorName: "Union key", createdAt: new Date(0), note: "Too long" },
    ];
    const report = await page({ ...flawedDay(), id: "s-1", signOffs }, "compliance.html");
    for (const text of [
      "The schedule breaks rules. Some tasks have no driver.",
      "-3 h 30 s",
      "Task covered twice",
      "Uncovered task</td>",
      "Not checked by these rules",
      "Rejected</td><td>Union key",
      "240.00",
      "s-1",
      "For the drivers",
    ]) {
      expect(report).toContain(text);
    }
  });

  it("passes a clean schedule, in Portuguese too", async () => {
    const clean = exported(flawedDay().timetable, { 1: ["t1"], 2: ["t2", "t3"], 3: ["t4"] });
    const report = await page(clean, "compliance.html", "pt-BR");
    expect(report).toMatch(
      /lang="pt-BR".*A escala cumpre todas as regras verificadas\. Todas as tarefas.*360,00/s,
    );
    expect(report).not.toContain("<h2>Violações");
    expect(await page(clean, "cards.html", "pt-BR")).toContain("<h1>Jornada 2</h1>");
  });

  it.each(["cards.html", "compliance.html"] as const)("keeps users' text as text in %s", async (file) => {
    const source = await page(flawedDay('</title><i id="x">'), file);
    expect(source).not.toContain("<i ");
    expect(source).toContain("&#60;i id=&#34;x&#34;&#62;");
  });
});
