// Starts the server through the launcher script, and headless Chromium, for the page's tests.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import axe from "axe-core";
import { chromium } from "playwright-core";

export const ODD_NAME = '<b>会議 & "x".flac';

const root = fileURLToPath(new URL("../../../..", import.meta.url));

export const clip = (number) => join(root, `samples/austen/sense-and-sensibility-${number}.flac`);

export class Site {
  tempDir = mkdtempSync(join(tmpdir(), "earmark-page-"));
  messages = "";
  errors = [];

  async start() {
    const archive = join(this.tempDir, "archive");
    mkdirSync(archive);
    copyFileSync(clip("0870"), join(archive, ODD_NAME));
    copyFileSync(clip("0890"), join(archive, "gone.flac"));
    copyFileSync(clip("0920"), join(archive, "married.flac"));
    writeFileSync(join(archive, "broken.mp3"), "no sound");
    await this.#serve([archive, join(root, "samples/synthetic")]);
    rmSync(join(archive, "gone.flac"));
    this.browser = await chromium.launch({
      executablePath:
        process.env.CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim(),
      args: [
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-quic",
        "--use-fake-ui-for-media-stream",
        "--use-fake-device-for-media-stream",
        `--use-file-for-fake-audio-capture=${await this.#spokenWord("respectable")}%noloop`,
      ],
    });
  }

  async #serve(paths) {
    const options = ["--index", join(this.tempDir, "index"), "--port", "0"];
    this.server = spawn(join(root, "earmark"), ["serve", ...paths, ...options], {
      env: { ...process.env, LC_ALL: "C" },
    });
    this.address = await new Promise((resolve, reject) => {
      this.server.stderr.on("data", (text) => {
        this.messages += text;
        const found = this.messages.match(/Search at (\S+) /);
        if (found) resolve(found[1]);
      });
      this.server.on("exit", () => reject(new Error(this.messages)));
    });
  }

  /**
   * Writes the fake microphone's input: a second of silence, then a word from an indexed recording.
   */
  async #spokenWord(word) {
    const [hit] = (await (await fetch(`${this.address}api/search?q=${word}`)).json()).hits;
    const url = `${this.address}api/recordings/${hit.recording_id}/clip?start=${hit.start - 1}&end=${hit.end}`;
    const wav = Buffer.from(await (await fetch(url)).arrayBuffer());
    const file = join(this.tempDir, "microphone.wav");
    writeFileSync(file, wav.fill(0, 44, 44 + wav.readUInt32LE(28)));
    return file;
  }

  async stop() {
    await this.browser?.close();
    if (this.server.kill()) await once(this.server, "exit");
    rmSync(this.tempDir, { recursive: true });
  }

  /** Closes the previous page, and opens one in a new browser context with no marks or history. */
  async open(path = "", options = {}) {
    await this.page?.context().close();
    this.page = await (await this.browser.newContext(options)).newPage();
    this.page.on("pageerror", (error) => this.errors.push(error.message));
    this.page.on("request", (request) => {
      if (
        !request
          .url()
          .replace(/^blob:/, "")
          .startsWith(this.address) &&
        !request.url().startsWith("data:")
      )
        this.errors.push(request.url());
    });
    await this.page.goto(this.address + path);
    return this.page;
  }

  async search(query, options) {
    const page = await this.open("", options);
    await page.locator("#query").fill(query);
    await page.keyboard.press("Enter");
    await settled(page);
    return page;
  }
}

export async function settled(page) {
  await page
    .locator("#message")
    .filter({ hasText: /[Hh]its? .*for|Cannot/ })
    .waitFor();
}

export async function assertAccessible(page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run());
  assert.deepEqual(
    violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
    [],
  );
  const overflow = await page.evaluate(
    () => document.documentElement.scrollWidth - window.innerWidth,
  );
  assert.ok(overflow <= 0, `the page is ${overflow} pixels wider than the screen`);
}
