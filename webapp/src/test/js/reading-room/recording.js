import assert from "node:assert/strict";
import { test } from "node:test";
import { ODD_TITLE } from "../archives.js";
import { button, downloaded, played, press, shows, word } from "../site.js";

const media = (page, read) => page.locator("#picture :is(audio, video)").evaluate(read);

/** A transcript of four hours, whose words are numbered. */
function fourHours() {
  return Array.from({ length: 2400 }, (_, p) => ({
    channel: 0,
    start: 6 * p,
    end: 6 * p + 5.7,
    source: "captions",
    doubtful: false,
    words: Array.from({ length: 17 }, (_, w) => [
      `w${17 * p + w}${w === 16 ? "." : ""}`,
      6 * p + w / 3,
      6 * p + w / 3 + 0.3,
    ]),
  }));
}

export function recording(site) {
  test("a click plays from a word, the text follows, and the address keeps the moment", async () => {
    const page = await site.read("orchard");
    assert.equal(await page.locator("#recording-title").textContent(), ODD_TITLE);
    assert.match(await page.locator("#metadata").textContent(), /seriesOral history/);
    await page.getByLabel("Speed").selectOption("1.5");

    await word(page, "flood").click();

    await shows(page, ".now", /bridge|nobody|market/);
    assert.equal(await media(page, (audio) => audio.playbackRate), 1.5);
    await page.reload();
    await shows(page, ".now", "flood");
    assert.equal(await media(page, (audio) => audio.paused), true);
  });

  test("the keys move by words and select them, and a link leads back to the passage", async () => {
    const page = await site.read("harbour", "", {
      permissions: ["clipboard-read", "clipboard-write"],
    });
    await page.locator("#find").fill("lighthouse");
    await press(page, "Enter");
    await shows(page, ".now.found", "lighthouse");
    await page.locator("#transcript").focus();

    await press(page, "ArrowLeft", ...Array(4).fill("Shift+ArrowRight"), "l");

    await shows(page, "#notice", "Copied");
    await page.goto(await page.evaluate(() => navigator.clipboard.readText()));
    await page.locator(".cited").first().waitFor();
    assert.deepEqual(await page.locator(".cited").allTextContents(), [
      "the",
      "lighthouse",
      "is",
      "safe,",
    ]);
  });

  test("a search within the recording steps round its hits, and its text downloads", async () => {
    const page = await site.read("harbour", "&find=Thorvaldsen");
    await page.locator(".found").first().waitFor();
    const total = await page.locator("#found li").count();

    await press(page, "k", "j");

    await shows(page, "#find-message", `1 of ${total} hits`);
    assert.equal(await page.locator(".found").count(), 2);
    assert.match(
      String(await downloaded(page.getByRole("link", { name: "WebVTT" }))),
      /^WEBVTT[^]*lighthouse/,
    );
  });

  test("a click on the waveform goes to that part", async () => {
    const page = await site.read("harbour");
    const { width } = await page.locator("#position").boundingBox();

    await page.locator("#position").click({ position: { x: 0.75 * width, y: 10 } });

    const { seconds } = await site.server.api(`recordings/${await site.server.idOf("harbour")}`);
    assert.ok(Math.abs((await media(page, (audio) => audio.currentTime)) - 0.75 * seconds) < 0.3);
  });

  test("a video that the browser knows plays as video", async () => {
    const page = await site.read("glacier");

    await word(page, "satellite").click();

    await played(page, "#picture video", 25);
    assert.equal(await media(page, (video) => video.videoWidth), 160);
  });

  test("a video that fails in the browser falls back to its sound and a still", async () => {
    const page = await site.newPage();
    await page.route("**/video", (route) =>
      route.fulfill({ contentType: "video/webm", body: "damaged" }),
    );

    await page.goto(`${site.address}?recording=${await site.server.idOf("glacier")}&t=20`);

    await page.locator('#picture img[src$="t=20.00"]').waitFor();
    await button(page, "Play").click();
    await played(page, "#picture audio", 20.1);
  });

  test("a video that no browser plays gives its sound and a still of the moment", async () => {
    const page = await site.read("tape", "&t=3");

    await page.waitForFunction(
      () => document.querySelector('#picture img[src$="t=3.00"]')?.naturalWidth,
    );
    await button(page, "Play").click();

    await played(page, "#picture audio", 3.1);
  });

  test("one channel of a call can be heard alone, from the same moment", async () => {
    const page = await site.read("call", "&t=2");
    assert.equal(await page.locator("#levels svg").count(), 2);
    assert.match(await media(page, (audio) => audio.src), /channel=all/);

    await page.getByLabel("Channels").selectOption("1");

    assert.match(await media(page, (audio) => `${audio.src} ${audio.currentTime}`), /channel=1 2$/);
  });

  test("four hours open at a late moment, with only the text near it laid out", async () => {
    const id = await site.server.idOf("harbour");
    const details = await site.server.api(`recordings/${id}`);
    const page = await site.newPage();
    await page.route(`**/api/recordings/${id}`, (route) =>
      route.fulfill({ json: { ...details, seconds: 14_400 } }),
    );
    await page.route("**/transcript", (route) =>
      route.fulfill({ json: { passages: fourHours() } }),
    );

    await page.goto(`${site.address}?recording=${id}&t=12000`);

    await page.waitForFunction(() => {
      const now = document.querySelector(".now");
      const top = now?.getBoundingClientRect().top;
      return now?.textContent === "w34000" && top > 0 && top < window.innerHeight;
    });
    const laidOut = await page.evaluate(
      () =>
        [...document.querySelectorAll(".paragraph")].filter((one) =>
          one.checkVisibility({ contentVisibilityAuto: true }),
        ).length,
    );
    assert.ok(laidOut < 80, `${laidOut} of 800 paragraphs are laid out`);
  });

  test("an unknown recording says so", async () => {
    await shows(
      await site.open("?recording=nothing"),
      "#recording-message",
      /^Cannot open this recording: ./,
    );
  });
}
