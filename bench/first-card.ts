/** From a fresh clone to a printed duty card, in Chromium, for feeds with no depot. Takes DATA_FOLDER. */
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import type { Page } from "playwright-core";
import { launchBrowser, printedBy } from "../test/support/browser.js";
import { reportTarget } from "./support/latency.js";

/** The depots' positions are ours, and only roughly the operators'. */
const FEEDS = [
  { file: "redding-raba-2025.zip", lat: "40.556", lon: "-122.386" },
  { file: "hart-tampa-2016.zip", lat: "27.966", lon: "-82.41" },
];
const PATIENCE = 600_000;

const [data, only = ""] = process.argv.slice(2);
if (!data) {
  console.error("Usage: npm run bench -- first-card DATA_FOLDER [PART_OF_A_FEED'S_NAME]");
  process.exit(2);
}

/** Every form is left at its defaults, but for the depot, the suggested relief points and the rules. */
async function printCard(page: Page, { file, lat, lon }: (typeof FEEDS)[number]): Promise<string> {
  const click = (role: "link" | "button", name: string | RegExp): Promise<void> =>
    page.getByRole(role, { name, exact: true }).first().click();
  await click("link", "Timetables");
  await page.locator(".drop-zone input").setInputFiles(join(data, "gtfs", file));
  await click("button", /^Use the \d+ suggested/);
  await click("button", "Add a depot");
  await page.getByLabel("Latitude").fill(lat);
  await page.getByLabel("Longitude").fill(lon);
  await click("button", "Import");
  await click("link", "Choose rules and solve");
  await page.getByLabel("Start from").selectOption("us-transit");
  await click("button", "Create and solve");
  await click("link", "See the duties");
  await page.getByRole("rowheader").last().click();
  return printedBy(page, () => click("button", "Print card"));
}

async function linkIn(output: NodeJS.ReadableStream): Promise<string> {
  for await (const line of createInterface(output)) {
    const link = /http\S+#key=\S+/.exec(line)?.[0];
    if (link) return link;
  }
  throw new Error("npm start ended without printing its link.");
}

for (const feed of FEEDS.filter(({ file }) => file.includes(only))) {
  const folder = mkdtempSync(join(tmpdir(), "jornada-clone-"));
  const start = performance.now();
  const seconds = (): number => (performance.now() - start) / 1000;
  execFileSync("git", ["clone", "--quiet", fileURLToPath(new URL("..", import.meta.url)), folder]);
  const env = { ...process.env, PORT: "0", TSX_TSCONFIG_PATH: undefined };
  const server = spawn("npm", ["start"], {
    cwd: folder,
    env,
    detached: true,
    stdio: ["ignore", "pipe", "ignore"],
  });
  const closed = once(server, "close");
  const browser = await launchBrowser();
  try {
    const link = await linkIn(server.stdout);
    server.stdout.resume();
    console.log(`${feed.file}: installed and serving after ${Math.round(seconds())} s`);
    const page = await browser.newPage({ viewport: { width: 1366, height: 768 }, locale: "en-US" });
    page.setDefaultTimeout(PATIENCE);
    await page.goto(link);
    const card = await printCard(page, feed);
    if (!/Sign-on\s+\S+ · Depot\s+Sign-off\s+\S+ · Depot/.test(card) || card.includes("breaks rules"))
      throw new Error(`This is no legal duty from the depot and back:\n${card}`);
    console.log(`  ${(await page.locator(".page-head .badge").allInnerTexts()).join(", ")}`);
    reportTarget("  Clone to printed card", seconds(), 300, "s");
  } finally {
    await browser.close();
    if (server.exitCode === null) process.kill(-(server.pid as number), "SIGTERM");
    await closed;
    rmSync(folder, { recursive: true, force: true });
  }
}
