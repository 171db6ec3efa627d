// A server with headless Chromium, and the steps and checks that the page's tests share.
import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import axe from "axe-core";
import { chromium } from "playwright-core";
import { Server, browserPath } from "./server.js";

export function launchChromium(...args) {
  return chromium.launch({
    executablePath: browserPath("CHROMIUM", "chromium"),
    args: [
      "--disable-background-networking",
      "--disable-component-update",
      "--disable-quic",
      "--disable-sync",
      "--disable-gpu",
      "--no-first-run",
      ...args,
    ],
  });
}

export class Site {
  tempDir = mkdtempSync(join(tmpdir(), "earmark-page-"));
  archive = join(this.tempDir, "archive");
  index = join(this.tempDir, "index");
  errors = [];

  /** Starts the server, in place of any that is running. */
  async serve(...args) {
    await this.page?.context().close();
    await this.server?.stop();
    this.server = await Server.start(...args, "--index", this.index);
    this.address = this.server.address;
  }

  async launch(...args) {
    this.browser = await launchChromium(...args);
  }

  async stop() {
    await this.browser?.close();
    await this.server?.stop();
    rmSync(this.tempDir, { recursive: true });
  }

  /** Closes the previous page, and makes one in a new browser context with no storage or history. */
  async newPage(options = {}) {
    await this.page?.context().close();
    this.page = await (await this.browser.newContext(options)).newPage();
    this.page.on("pageerror", (error) => this.errors.push(error.message));
    this.page.on("dialog", (dialog) => dialog.accept());
    this.page.on("request", (request) => {
      const url = request.url().replace(/^blob:/, "");
      if (!url.startsWith(this.address) && !url.startsWith("data:")) this.errors.push(url);
    });
    return this.page;
  }

  async open(path = "", options = {}) {
    await (await this.newPage(options)).goto(this.address + path);
    return this.page;
  }

  async search(query, options) {
    const page = await this.open("", options);
    await page.locator("#query").fill(query);
    await page.keyboard.press("Enter");
    await settled(page);
    return page;
  }

  /** Opens the page of the recording whose name has these letters. */
  async read(name, rest = "", options = {}) {
    const page = await this.open(`?recording=${await this.server.idOf(name)}${rest}`, options);
    await page.locator("#levels svg").first().waitFor();
    return page;
  }
}

export const button = (page, name) => page.getByRole("button", { name, exact: true }).first();

export const word = (page, text) =>
  page.locator(".words > span").getByText(text, { exact: true }).first();

export const shows = (page, selector, hasText) =>
  page.locator(selector).filter({ hasText }).first().waitFor();

export const played = (page, selector, seconds) =>
  page.waitForFunction(([s, t]) => document.querySelector(s)?.currentTime > t, [selector, seconds]);

export const settled = (page) => shows(page, "#message", /[Hh]its? .*for|Cannot/);

export async function press(page, ...keys) {
  for (const key of keys) await page.keyboard.press(key);
}

/** Clicks a control, and returns the bytes that it downloads. */
export async function downloaded(control) {
  const [download] = await Promise.all([control.page().waitForEvent("download"), control.click()]);
  return readFileSync(await download.path());
}

/** Runs axe, and checks that nothing is wider than the screen. It suits both browsers' drivers. */
export async function assertAccessible(page, options = {}) {
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(axe.source);
  const violations = await page.evaluate(async (options) => {
    const { violations } = await window.axe.run({
      resultTypes: ["violations"],
      preload: false,
      ...options,
    });
    return violations.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`);
  }, options);
  assert.deepEqual(violations, []);
  const overflow = await page.evaluate(
    () => document.documentElement.scrollWidth - window.innerWidth,
  );
  assert.ok(overflow <= 0, `the page is ${overflow} pixels wider than the screen`);
}
