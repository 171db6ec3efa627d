// The page over an archive without transcripts.
import assert from "node:assert/strict";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, afterEach, before, test } from "node:test";
import { ODD_NAME, clip, soundOnly } from "./archives.js";
import {
  Site,
  assertAccessible,
  button,
  downloaded,
  played,
  press,
  settled,
  shows,
} from "./site.js";

const site = new Site();

/** Writes the fake microphone's input: a second of silence, then a word from an indexed recording. */
async function spokenWord(word) {
  const [hit] = (await site.server.api(`search?q=${word}`)).hits;
  const url = `${site.address}api/recordings/${hit.recording_id}/clip?start=${hit.start - 1}&end=${hit.end}`;
  const wav = Buffer.from(await (await fetch(url)).arrayBuffer());
  const file = join(site.tempDir, "microphone.wav");
  writeFileSync(file, wav.fill(0, 44, 44 + wav.readUInt32LE(28)));
  return file;
}

before(async () => {
  await site.serve(...soundOnly(site.archive));
  rmSync(join(site.archive, "gone.flac"));
  await site.launch(
    "--use-fake-ui-for-media-stream",
    "--use-fake-device-for-media-stream",
    `--use-file-for-fake-audio-capture=${await spokenWord("respectable")}%noloop`,
  );
});
after(() => site.stop());
afterEach(() => assert.deepEqual(site.errors.splice(0), []));

test("the launcher keeps the JVM's notices off the screen", () => {
  assert.doesNotMatch(site.server.messages, /WARNING|SLF4J|SIMD/);
});

test("hits appear during typing, each marked on a waveform", async () => {
  const page = await site.open();
  await page.keyboard.type("Kelderwick");

  await page.locator(".hit .wave svg").first().waitFor();

  assert.equal(await page.locator(".hit:not(.unlikely)").count(), 3);
  assert.equal(await page.locator(".hit .term").count(), await page.locator(".hit").count());
});

test("a click plays the hit, and another stops it", async () => {
  const page = await site.search("Brindlecombe");
  await page.locator(".play").first().click();
  await played(page, "#clip audio", 0.2);
  const seconds = await page
    .locator("#clip audio")
    .first()
    .evaluate((audio) => audio.duration);
  assert.ok(seconds > 2.8 && seconds < 4, `the clip lasts ${seconds} s`);

  await page.locator(".play").first().click();

  await page.locator('.play[aria-pressed="true"]').waitFor({ state: "detached" });
  assert.equal(
    await page
      .locator("#clip audio")
      .first()
      .evaluate((audio) => audio.paused),
    true,
  );
});

test("the whole recording plays on from a hit", async () => {
  const page = await site.search("Antarctica");

  await press(page, "ArrowDown");

  await button(page, "Play on").click();

  await played(page, "#picture audio", 40);
  await shows(page, "#untranscribed", "has no transcript");
  await page.locator("#found .wave svg").first().waitFor();
  await assertAccessible(page);
  assert.ok(
    Math.abs((await page.locator("#picture audio").evaluate((audio) => audio.duration)) - 46.6) <
      0.2,
  );
});

test("keys step through hits and mark them, and the marked ones are exported", async () => {
  const page = await site.search("Zabrowski");
  await press(page, "ArrowDown", "r", "j", "w");
  await played(page, "#clip audio", 0.1);
  await page.reload();
  await settled(page);
  await shows(page, ".hit[aria-current]", "Marked wrong");

  await page.locator("summary", { hasText: "Export" }).click();
  await page.locator("#export-which").selectOption("marked");

  const rows = String(await downloaded(button(page, "Download")))
    .trim()
    .split("\r\n")
    .slice(1);
  assert.deepEqual(rows.map((row) => row.split(",").at(-1)).sort(), ["right", "wrong"]);
});

test("an export without hits says so", async () => {
  const page = await site.search("hippopotamus");
  await page.locator("summary", { hasText: "Export" }).click();
  await button(page, "Download").click();

  await page.getByText("nothing was exported").waitFor();
});

test("file names and queries stay text, also under the C locale", async () => {
  const page = await site.search("<dashwood>");

  assert.equal(await page.locator(".hit a").first().textContent(), ODD_NAME);
  assert.match(await page.locator("#message").textContent(), /“<dashwood>”/);
});

test("a filter narrows the search, and Back undoes it", async () => {
  const page = await site.search("Kelderwick");
  await page.locator("summary", { hasText: "Filter" }).click();
  await page.locator("#filter-field").selectOption("comment");
  await page.locator("#filter-value").fill("voice rms");
  await button(page, "Add filter").click();
  await page.locator(".hit", { hasText: "harbour" }).first().waitFor({ state: "detached" });
  assert.match(await page.locator(".hit").first().textContent(), /orchard/);

  await page.goBack();

  await page.locator(".hit", { hasText: "harbour" }).first().waitFor();
});

test("the slider brings in weaker hits, and the keys go on past the first of them", async () => {
  const page = await site.search("the OR and OR a");
  await page.locator("#min-confidence").fill("1");
  await page.waitForURL(/min=1/);
  await page.locator("#results:not([aria-busy])").waitFor();
  await page.locator("#query").focus();

  await press(page, "ArrowDown", "a", "PageDown", "PageDown", "PageDown");
  await page.locator(".hit").nth(40).waitFor();
  await press(page, "PageDown");

  await page.waitForURL(/page=3/);
  await page.reload();
  await page.locator(".hit:nth-child(41)[aria-current] .play:focus").waitFor();
  const places = await page
    .locator(".hit > .facts a")
    .evaluateAll((links) => links.map((link) => link.href));
  assert.equal(new Set(places).size, places.length);
});

test("an address with only a page number opens at that page's first hit", async () => {
  const page = await site.open("?q=the&min=1&page=2");

  await page.locator(".hit:nth-child(21)[aria-current]").waitFor();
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
  await press(page, "ArrowDown", "y");

  await page.locator(".heat").waitFor();

  assert.equal(await page.locator(".heat .aligned").count(), 6);
  assert.match(await page.locator(".shares").textContent(), /A word ends here/);
});

test("a selected span of the waveform becomes a search", async () => {
  const page = await site.search("Brindlecombe");
  const answer = await page.request.get(new URL("/api/search?q=Brindlecombe", page.url()).href);
  const [hit] = (await answer.json()).hits;
  await press(page, "ArrowDown");
  const { x, y, width } = await page.locator("#hit-wave .term").boundingBox();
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
  assert.match(await page.locator(".hit").first().textContent(), /orchard/);
});

test("a spoken word becomes a search", async () => {
  const page = await site.open();

  await button(page, "Speak").click();

  await page.getByText("(as phonemes)").waitFor();
  assert.match(await page.locator(".hit").first().textContent(), /married.flac/);
});

test("no hits, a bad query and a missing file each say so", async () => {
  assert.match(
    await (await site.search("hippopotamus")).locator("#message").textContent(),
    /^No hits/,
  );
  assert.match(
    await (await site.search('to "Tokyo')).locator("#message").textContent(),
    /position 4/,
  );
  assert.match(
    await (await site.search("東京")).locator("#message").textContent(),
    /Nothing can match '東京'.*earmark transcribe/,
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

  await page.getByRole("link", { name: "dropped.flac" }).first().waitFor();
  await shows(page, "#failed", "1 file could not be read");
  await assertAccessible(page);
  assert.match(await page.locator("#failures").textContent(), /broken.mp3not a known audio format/);
  assert.match(
    await (await site.search("himself")).locator(".hit").first().textContent(),
    /dropped.flac/,
  );
});

// Last, since it changes the index.
test("hits can be checked, and then the whole archive transcribed, with real Whisper", async () => {
  const page = await site.search("Marrowgate");
  page.setDefaultTimeout(300_000);
  assert.equal(await page.locator(".context").count(), 0);

  await button(page, "Check these hits").click();

  await page.locator(".context mark").first().waitFor();
  assert.match(await page.locator(".context").first().textContent(), /twice a day/);
  await page.locator(".context").first().click();
  await shows(page, "#hit-about", "whisper-base");
  await assertAccessible(page);

  await page.locator("#query").fill("respectable");
  await page.keyboard.press("Enter");
  await page.locator("#message").filter({ hasText: "respectable" }).waitFor();
  await button(page, "Transcribe").click();

  await page.locator(".context mark").filter({ hasText: "respectable" }).waitFor();
  await shows(page, "#transcription", "gone.flac: no such file");
});
