/** In Chromium: the Gantt chart with 802 duties, and a GTFS zip to a monthly saving. Takes DATA_FOLDER. */
import { join } from "node:path";
import type { Page } from "playwright-core";
import { launchBrowser } from "../test/support/browser.js";
import { quantile, reportTarget } from "./support/latency.js";
import { type BenchService, startBenchService } from "./support/service.js";

const [data] = process.argv.slice(2);
if (!data) {
  console.error("Usage: npm run bench -- portal DATA_FOLDER");
  process.exit(2);
}

/** Runs in the page. Scrolls two rows a frame to the end of the chart, and gives each frame's milliseconds. */
const SCROLL_TO_END = `(async () => {
  const grid = document.querySelector("[role=grid]");
  const frames = [];
  let last = await new Promise(requestAnimationFrame);
  for (let top = 0; top < grid.scrollHeight - grid.clientHeight; top += 60) {
    grid.scrollTop = top;
    const now = await new Promise(requestAnimationFrame);
    frames.push(now - last);
    last = now;
  }
  return frames;
})()`;

async function timeGantt(page: Page, service: BenchService): Promise<void> {
  const scenarioId = await service.scenarioOf(join(data, "staten-island/weekday.csv"), "us-transit");
  await service.mutate("importSchedule", "", { scenarioId });
  const start = performance.now();
  await page.goto(`${service.url}/#/scenarios/${scenarioId}/duties`);
  const duties = Number(await page.getByRole("grid").getAttribute("aria-rowcount")) - 1;
  console.log(`Gantt chart of ${duties} duties drawn in ${Math.round(performance.now() - start)} ms`);
  const frames = await page.evaluate<number[]>(SCROLL_TO_END);
  reportTarget(`Frame while scrolling, median of ${frames.length}`, quantile(frames, 0.5), 17, "ms");
  reportTarget("Frame while scrolling, p95", quantile(frames, 0.95), 34, "ms");
}

/** Every form is left at its defaults, but for the rules and the rate. */
async function timeSaving(page: Page, service: BenchService): Promise<void> {
  const click = (role: "link" | "button", name: string): Promise<void> =>
    page.getByRole("main").getByRole(role, { name, exact: true }).click();
  const start = performance.now();
  await page.goto(`${service.url}/#/timetables`);
  await page.locator(".drop-zone input").setInputFiles(join(data, "gtfs/hart-tampa-2016.zip"));
  await click("button", "Import");
  await click("link", "Choose rules and solve");
  await page.getByLabel("Hourly rate").fill("30");
  await page.getByLabel("Start from").selectOption("us-transit");
  await click("button", "Create and solve");
  await click("link", "Compare");
  await click("link", "Difference by month");
  const saving = await page.locator(".figures > div").first().innerText();
  reportTarget(`GTFS zip to "${saving.replace(/\s+/g, " ")}"`, (performance.now() - start) / 1000, 300, "s");
}

const service = await startBenchService();
const browser = await launchBrowser();
try {
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 }, locale: "en-US" });
  page.setDefaultTimeout(300_000);
  await page.goto(`${service.url}/#key=${service.key}`);
  await timeGantt(page, service);
  await timeSaving(page, service);
} finally {
  await browser.close();
  await service.stop();
}
