import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium, type Page } from "playwright-core";

const NAMES = ["chromium", "chromium-browser", "google-chrome"];

/** Absent on a machine with no browser, where the browser tests are skipped. CI installs one. */
export const chromiumPath =
  process.env.CHROMIUM_PATH ??
  (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((folder) => NAMES.map((name) => join(folder, name)))
    .find((path) => existsSync(path));

export function launchBrowser() {
  return chromium.launch({ executablePath: chromiumPath, args: ["--disable-gpu", "--disable-quic"] });
}

/** The text of the frame that `action` sends to the printer. */
export async function printedBy(page: Page, action: () => Promise<void>): Promise<string> {
  await page.evaluate(`void (window.printed = new Promise((resolve) => {
    document.addEventListener("load", ({ target }) => {
      target.contentWindow.print = () => resolve(target.contentDocument.body.innerText);
    }, true);
  }))`);
  await action();
  return page.evaluate("window.printed");
}
