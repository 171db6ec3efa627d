// The main paths once more in Firefox, which Puppeteer drives over WebDriver BiDi.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { after, before, test } from "node:test";
import puppeteer from "puppeteer-core";
import { browserPath } from "../server.js";
import { assertAccessible } from "../site.js";

/** Firefox plays nothing without a sound device. This starts one that discards the sound. */
export async function silentSpeaker(folder) {
  const socket = join(folder, "pulse.socket");
  const modules = [
    "module-null-sink norewinds=1",
    `module-native-protocol-unix auth-anonymous=1 socket=${socket}`,
  ];
  const daemon = spawn(
    "pulseaudio",
    [
      "-n",
      "--exit-idle-time=-1",
      "--use-pid-file=no",
      ...modules.map((module) => `--load=${module}`),
    ],
    {
      env: { PATH: process.env.PATH, HOME: folder, XDG_RUNTIME_DIR: folder },
      stdio: "ignore",
    },
  );
  await once(daemon, "spawn");
  return { address: `unix:${socket}`, stop: () => daemon.kill() && once(daemon, "exit") };
}

export function launchFirefox(scheme, speaker) {
  return puppeteer.launch({
    env: { ...process.env, PULSE_SERVER: speaker.address },
    browser: "firefox",
    executablePath: browserPath("FIREFOX", "firefox-esr", "firefox"),
    extraPrefsFirefox: {
      "layout.css.prefers-color-scheme.content-override": scheme === "dark" ? 0 : 1,

      // Firefox sometimes forgets a key press that allowed sound while the driver polls the page.
      "media.autoplay.default": 0,
      "network.captive-portal-service.enabled": false,
      "network.connectivity-service.enabled": false,
      "network.dns.disabled": true,
    },
  });
}

export function firefox(site) {
  let browser, speaker;
  before(async () => (speaker = await silentSpeaker(site.tempDir)));
  after(async () => {
    await browser?.close();
    await speaker?.stop();
  });

  for (const [scheme, width, was, text] of [
    ["light", 1200, "bedrock,", "bed rock,"],
    ["dark", 340, "temperature.", "temperatures."],
  ]) {
    test(`a reader searches, watches and corrects, in ${scheme} at ${width} pixels`, async () => {
      await browser?.close();
      browser = await launchFirefox(scheme, speaker);
      const [page] = await browser.pages();
      page.on("pageerror", (error) => site.errors.push(error.message));
      const until = (holds, ...args) => page.waitForFunction(holds, { polling: 50 }, ...args);
      const shows = (selector, text) =>
        until(
          (s, t) => [...document.querySelectorAll(s)].some((node) => node.textContent.includes(t)),
          selector,
          text,
        );
      const plays = (selector) =>
        until((s) => {
          const media = document.querySelector(s);
          return media?.played.length && media.played.end(0) - media.played.start(0) > 0.2;
        }, selector);
      const search = async (query) => {
        await page.goto(`${site.address}?q=${query}`);
        await shows(".hit mark", query);
        await page.keyboard.press("ArrowDown");
      };
      await page.setViewport({ width, height: 800 });

      await search("harvest");
      await plays("#clip audio");
      await assertAccessible(page);

      await search(was.slice(0, -1));
      await page.keyboard.press("o");
      await plays("#picture video");
      await page.keyboard.press(" ");
      await page.waitForSelector(".found");
      await page.click(".found", { count: 2 });
      await page.keyboard.press("e");
      assert.equal(await page.$eval("#transcript textarea", (editor) => editor.value), was);
      await assertAccessible(page);
      await page.keyboard.type(`${text}\n`);
      await shows(".words:has(.corrected)", text);

      await page.goto(`${site.address}?recording=${await site.server.idOf("tape")}&t=2`);
      await until(() => document.querySelector("#picture img")?.naturalWidth);
      await page.click("#play");
      await plays("#picture audio");

      for (const [view, content] of [
        ["collections", ".item"],
        ["notes", "#all-marks li"],
        ["library", "#recordings a"],
      ]) {
        await page.click(`#to-${view}`);
        await page.waitForSelector(content);
        await assertAccessible(page);
      }
    });
  }
}
