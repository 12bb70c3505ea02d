import { execFile } from "node:child_process";
import { mkdtemp, readFile, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { AxeBuilder } from "@axe-core/playwright";
import type { Browser, BrowserContextOptions, Locator, Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, expect } from "vitest";
import type { Role } from "../../src/planning/access/principal.js";
import { launchBrowser } from "../support/browser.js";
import { startTestServer, type TestServer, type TestServerOptions } from "../support/server.js";

const PATIENCE = 40_000;

/** Builds the portal and serves it from a real server. A test fails if its pages log an error or call another host. */
export function usePortal(options: TestServerOptions = {}) {
  let portalDir: string;
  let browser: Browser;
  let problems: string[] = [];
  let excused: RegExp | null = null;

  const portal = {
    server: undefined as unknown as TestServer,

    /** With no role, nobody is signed in. */
    async open(role: Role | null, route = "", context: BrowserContextOptions = {}) {
      const { url, keys } = portal.server;
      const settings = {
        viewport: { width: 1366, height: 768 },
        locale: "en-US",
        timezoneId: "America/Sao_Paulo",
        ...context,
      };
      const page = await (await browser.newContext(settings)).newPage();
      page.setDefaultTimeout(PATIENCE);
      page.on("console", (message) => message.type() === "error" && problems.push(message.text()));
      page.on("pageerror", (error) => problems.push(error.message));
      page.on(
        "request",
        (request) => new URL(request.url()).origin !== new URL(url).origin && problems.push(request.url()),
      );
      await page.goto(new URL(role ? `/#key=${keys[role]}` : "/", url).href);
      if (route) await page.goto(new URL(`/#${route}`, url).href);
      return page;
    },

    /** For a test that provokes a failure which the browser itself logs. */
    excuse(pattern: RegExp) {
      excused = pattern;
    },
  };

  beforeAll(async () => {
    portalDir = await mkdtemp(join(tmpdir(), "jornada-portal-"));
    [portal.server, browser] = await Promise.all([
      startTestServer({ ...options, portalDir }),
      launchBrowser(),
      promisify(execFile)(process.execPath, ["scripts/build-portal.mjs", portalDir]),
    ]);
  });

  afterEach(async () => {
    const unexpected = problems.filter((problem) => !excused?.test(problem));
    for (const context of browser.contexts()) await context.close();
    [problems, excused] = [[], null];
    expect(unexpected).toEqual([]);
  });

  afterAll(async () => {
    await browser?.close();
    await portal.server?.stop();
    await rm(portalDir, { recursive: true, force: true });
  });

  return portal;
}

/** No axe finding of any impact, and nothing wider than the window. */
export async function expectAccessible(page: Page) {
  await page.locator(".loading").first().waitFor({ state: "detached" });
  const { violations } = await new AxeBuilder({ page })
    .setLegacyMode()
    .options({ resultTypes: ["violations"] })
    .analyze();
  expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
  expect(await page.evaluate("document.documentElement.scrollWidth - innerWidth")).toBeLessThanOrEqual(0);
}

const tidy = (text: string) => text.replace(/\s+/g, " ").trim();

/** Waits until what the element shows contains this. */
export function shows(locator: Locator, wanted: string | RegExp) {
  return expect.poll(async () => tidy(await locator.innerText()), { timeout: PATIENCE }).toMatch(wanted);
}

export const card = (page: Page, name: string | RegExp) => page.getByRole("region", { name, exact: true });
export const press = (scope: Page | Locator, name: string | RegExp) =>
  scope.getByRole("button", { name, exact: true }).click();
export const follow = (scope: Page | Locator, name: string | RegExp) =>
  scope.getByRole("link", { name, exact: true }).click();

export async function downloadBy(page: Page, button: string) {
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, button)]);
  return { name: download.suggestedFilename(), bytes: await readFile(await download.path()) };
}
