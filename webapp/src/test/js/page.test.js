import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, afterEach, before, test } from "node:test";
import { ODD_NAME, Site, assertAccessible, clip, settled } from "./site.js";

const site = new Site();
const button = (page, name) => page.getByRole("button", { name, exact: true }).first();
const played = (page, selector, seconds) =>
  page.waitForFunction(([s, t]) => document.querySelector(s)?.currentTime > t, [selector, seconds]);

before(() => site.start());
after(() => site.stop());
afterEach(() => assert.deepEqual(site.errors.splice(0), []));

test("the launcher keeps the JVM's notices off the screen", () => {
  assert.doesNotMatch(site.messages, /WARNING|SLF4J|SIMD/);
});

test("hits appear during typing, by recording, with the hit marked on a waveform", async () => {
  const page = await site.open();
  await page.keyboard.type("Kelderwick");

  await page.locator(".hit region").first().waitFor();

  assert.equal(await page.locator(".hit:not(.unlikely)").count(), 3);
  assert.equal(await page.locator(".recording").count(), 2);
  assert.equal(await page.locator(".timeline span").count(), await page.locator(".hit").count());
});

test("a click plays the hit, and another stops it", async () => {
  const page = await site.search("Brindlecombe");
  await page.locator(".play").first().click();
  await played(page, ".hit audio", 0.2);
  const seconds = await page
    .locator(".hit audio")
    .first()
    .evaluate((audio) => audio.duration);
  assert.ok(seconds > 2.8 && seconds < 4, `the clip lasts ${seconds} s`);

  await page.locator(".play").first().click();

  await page.locator('.play[aria-pressed="true"]').waitFor({ state: "detached" });
  assert.equal(
    await page
      .locator(".hit audio")
      .first()
      .evaluate((audio) => audio.paused),
    true,
  );
});

test("the whole recording plays on from a hit", async () => {
  const page = await site.search("Antarctica");

  await button(page, "Play on").click();

  await played(page, "#player-audio", 40);
  assert.ok(
    Math.abs((await page.locator("#player-audio").evaluate((audio) => audio.duration)) - 46.6) <
      0.2,
  );
});

test("keys step through hits and mark them, and the marked ones are exported", async () => {
  const page = await site.search("Zabrowski");
  for (const key of ["ArrowDown", "r", "j", "w"]) await page.keyboard.press(key);
  await played(page, ".hit[aria-current] audio", 0.1);
  await page.reload();
  await settled(page);
  assert.equal(await page.locator(".hit").nth(1).getAttribute("aria-current"), "true");

  await page.getByText("Export", { exact: true }).click();
  await page.locator("#export-which").selectOption("marked");
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    button(page, "Download").click(),
  ]);

  const rows = readFileSync(await download.path(), "utf8")
    .trim()
    .split("\r\n")
    .slice(1);
  assert.deepEqual(rows.map((row) => row.split(",").at(-1)).sort(), ["right", "wrong"]);
});

test("an export without hits says so", async () => {
  const page = await site.search("hippopotamus");
  await page.getByText("Export", { exact: true }).click();
  await button(page, "Download").click();

  await page.getByText("nothing was exported").waitFor();
});

test("file names and queries stay text, also under the C locale", async () => {
  const page = await site.search("<dashwood>");

  assert.equal(await page.locator(".recording h2 span").first().textContent(), ODD_NAME);
  assert.match(await page.locator("#message").textContent(), /“<dashwood>”/);
});

test("a filter narrows the search, and Back undoes it", async () => {
  const page = await site.search("Kelderwick");
  await page.getByText("Filter", { exact: true }).click();
  await page.locator("#filter-field").selectOption("comment");
  await page.locator("#filter-value").fill("voice rms");
  await button(page, "Add filter").click();
  await page.locator(".recording", { hasText: "harbour" }).waitFor({ state: "detached" });
  assert.match(await page.locator(".recording").textContent(), /orchard/);

  await page.goBack();

  await page.locator(".recording", { hasText: "harbour" }).waitFor();
});

test("the slider brings in weaker hits, and they come in pages", async () => {
  const page = await site.search("the");
  await page.locator("#min-confidence").fill("1");
  await page.waitForURL(/min=1/);
  await settled(page);

  await page.locator("#next").click();

  await page.getByText(/^Hits 21 to/).waitFor();
  assert.match(page.url(), /page=2/);
});

test("an edited pronunciation is searched for, and kept in the address", async () => {
  const page = await site.search("Xanthippe");
  await button(page, "Edit the pronunciation of Xanthippe").click();
  await page.locator("#pronunciations input").fill("dash wood");
  await page.keyboard.press("Enter");
  await page.waitForURL(/say=/);

  await page.reload();

  await page.getByText("D AE SH W UH D (as you gave it)").waitFor();
  assert.equal(await page.locator(".hit:not(.unlikely)").count(), 1);
});

test("the explanation shows the heat map, the alignment and the feature contributions", async () => {
  const page = await site.search("dashwood");
  await button(page, "Why").click();

  await page.locator(".heat").waitFor();

  assert.equal(await page.locator(".heat .aligned").count(), 6);
  assert.match(await page.locator(".shares").textContent(), /A word ends here/);
});

test("a selected span of the waveform becomes a search", async () => {
  const page = await site.search("Brindlecombe");
  const answer = await page.request.get(new URL("/api/search?q=Brindlecombe", page.url()).href);
  const [hit] = (await answer.json()).hits;
  await page.locator(".hit region").first().waitFor();
  const { x, y, width } = await page.locator(".hit region").first().boundingBox();
  await page.mouse.move(x + width / 50, y + 20);
  await page.mouse.down();
  await page.mouse.move(x + width, y + 20, { steps: 30 });
  await page.mouse.up();

  const pending = page.waitForResponse(/\/phonemes\?/);
  await button(page, "Find selection").click();

  // Processors round differently, so an uncertain phoneme may or may not be recognised. The test
  // therefore checks the requested span rather than the exact phonemes.
  const response = await pending;
  const span = new URL(response.url()).searchParams;
  assert.ok(Math.abs(Number(span.get("start")) - hit.start) < 0.1, response.url());
  assert.ok(Math.abs(Number(span.get("end")) - hit.end) < 0.1, response.url());
  await page.getByText("(as phonemes)").waitFor();
  assert.equal(await page.locator("#query").inputValue(), `/${(await response.json()).phonemes}/`);
  assert.match(await page.locator("#query").inputValue(), /R IH N/);
  assert.match(await page.locator(".recording").first().textContent(), /orchard/);
});

test("a spoken word becomes a search", async () => {
  const page = await site.open();

  await button(page, "Speak").click();

  await page.getByText("(as phonemes)").waitFor();
  assert.match(await page.locator(".recording").first().textContent(), /married.flac/);
});

test("no hits, a bad query and a missing file each say so", async () => {
  assert.match(
    await (await site.search("hippopotamus")).locator("#message").textContent(),
    /^No hits/,
  );
  assert.match(
    await (await site.search("to 東京")).locator("#message").textContent(),
    /position 4/,
  );

  const page = await site.search("selfish");
  await page.locator(".play").first().click();
  await page.getByText("gone.flac is no longer where it was indexed").waitFor();
});

test("the library lists failures, and a dropped file becomes searchable", async () => {
  const page = await site.open();
  const dataTransfer = await page.evaluateHandle(
    (bytes) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(bytes)], "dropped.flac"));
      return transfer;
    },
    [...readFileSync(clip("0930"))],
  );

  await page.dispatchEvent("body", "drop", { dataTransfer });

  await button(page, "dropped.flac").waitFor();
  assert.match(await page.locator("#failures").textContent(), /broken.mp3not a known audio format/);
  assert.match(
    await (await site.search("himself")).locator(".recording").first().textContent(),
    /dropped.flac/,
  );
});

for (const colorScheme of ["light", "dark"]) {
  for (const width of [340, 1200]) {
    test(`every view is accessible in ${colorScheme} at ${width} pixels`, async () => {
      const page = await site.open("", { colorScheme, viewport: { width, height: 800 } });
      await assertAccessible(page);
      await page.goto(`${site.address}?q=budget+deficit+OR+harvest&min=1&filter=duration>1`);
      await page.locator(".hit region").first().waitFor();
      for (const name of ["Right", "Play on", "Edit the pronunciation of budget"])
        await button(page, name).click();
      await assertAccessible(page);
      await page.getByText("Export", { exact: true }).click();
      await assertAccessible(page);
      await page.getByText("Export", { exact: true }).click();
      await button(page, "Why").click();
      await page.locator(".heat").first().waitFor();
      await assertAccessible(page);
      await page.goto(`${site.address}?view=library`);
      await page.locator("#failures td").first().waitFor();
      await assertAccessible(page);
    });
  }
}

// Last, since it changes the index.
test("hits can be checked, and then the whole archive transcribed, with real Whisper", async () => {
  const page = await site.search("Marrowgate");
  page.setDefaultTimeout(300_000);
  assert.equal(await page.locator(".context").count(), 0);

  await button(page, "Check these hits").click();

  await page.locator(".context mark").first().waitFor();
  assert.match(await page.locator(".context").first().textContent(), /twice a day.*whisper-base/);
  await assertAccessible(page);

  await page.locator("#query").fill("respectable");
  await page.keyboard.press("Enter");
  await page.locator("#message").filter({ hasText: "respectable" }).waitFor();
  await button(page, "Transcribe").click();

  await page.locator(".context mark").filter({ hasText: "respectable" }).waitFor();
  await page.locator("#transcription").filter({ hasText: "gone.flac: no such file" }).waitFor();
});
