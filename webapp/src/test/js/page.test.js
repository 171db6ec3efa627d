// The launcher, the server and the page together, in headless Chromium.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { copyFileSync, mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

const root = fileURLToPath(new URL("../../../..", import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), "earmark-page-"));
const oddName = "<b>会議 & \"x\".flac";
let server, browser, address;
let messages = "";

before(async () => {
  const archive = join(scratch, "archive");
  mkdirSync(archive);
  copyFileSync(join(root, "samples/austen/sense-and-sensibility-0870.flac"), join(archive, oddName));
  copyFileSync(join(root, "samples/austen/sense-and-sensibility-0890.flac"), join(archive, "gone.flac"));
  const paths = [archive, join(root, "samples/synthetic")];
  server = spawn(join(root, "earmark"), ["serve", ...paths, "--index", join(scratch, "index"), "--port", "0"], {
    env: { ...process.env, LC_ALL: "C" },
  });
  address = await new Promise((resolve, reject) => {
    server.stderr.on("data", (text) => {
      messages += text;
      const found = messages.match(/Search at (\S+) /);
      if (found) resolve(found[1]);
    });
    server.on("exit", () => reject(new Error(messages)));
  });
  rmSync(join(archive, "gone.flac"));
  browser = await chromium.launch({
    executablePath: process.env.CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim(),
    args: ["--disable-background-networking", "--disable-component-update", "--disable-quic"],
  });
});

after(async () => {
  await browser?.close();
  server.kill();
  rmSync(scratch, { recursive: true });
});

async function searchFor(query) {
  const page = await browser.newPage();
  await page.goto(address);
  await page.getByRole("searchbox").fill(query);
  await page.keyboard.press("Enter");
  await page.getByRole("status").filter({ hasText: /hits? for|Cannot/ }).waitFor();
  return page;
}

test("the launcher keeps the JVM's notices off the screen", () => {
  assert.doesNotMatch(messages, /WARNING|SLF4J|SIMD/);
});

test("a click plays the hit, and another stops it", async () => {
  const page = await searchFor("Brindlecombe");
  const hit = page.locator(".hit").first();
  assert.match(await hit.innerText(), /orchard-memories.opus/);

  await hit.click();
  await page.waitForFunction(() => document.querySelector("audio").currentTime > 0.2);
  const seconds = await page.locator("audio").evaluate((audio) => audio.duration);
  assert.ok(seconds > 2.8 && seconds < 4, `the clip lasts ${seconds} s`);

  await hit.click();
  assert.equal(await page.locator("audio").evaluate((audio) => audio.paused), true);
  assert.equal(await hit.getAttribute("aria-pressed"), "false");
});

test("file names and queries stay text, also under the C locale", async () => {
  const page = await searchFor("<dashwood>");

  assert.equal(await page.locator(".recording").first().textContent(), oddName);
  assert.match(await page.getByRole("status").textContent(), /“<dashwood>”/);
});

test("the address restores a search, and Back returns to the one before", async () => {
  const page = await searchFor("glacier");
  await page.goto(`${address}?q=orchard`);
  await page.getByText("for “orchard”").waitFor();

  await page.goBack();

  await page.getByText("for “glacier”").waitFor();
  assert.equal(await page.getByRole("searchbox").inputValue(), "glacier");
});

test("no hits, a bad query and a missing file each say so", async () => {
  assert.match(await (await searchFor("hippopotamus")).getByRole("status").textContent(), /^No hits/);
  assert.match(await (await searchFor("東京")).getByRole("status").textContent(), /position 1/);

  const page = await searchFor("selfish");
  await page.locator(".hit").first().click();
  await page.getByText("gone.flac is no longer where it was indexed").waitFor();
});

test("weaker hits come on request", async () => {
  const page = await searchFor("then");
  const first = await page.locator(".hit").count();

  await page.getByRole("button", { name: "Show weaker hits" }).click();

  await page.locator(".hit").nth(first).waitFor();
  assert.ok((await page.locator(".hit.unlikely").count()) > 0);
});
