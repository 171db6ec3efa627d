// Arabic and Japanese captions, which the suite adds to the archive before it serves it again.
import assert from "node:assert/strict";
import { copyFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { before, test } from "node:test";
import { clip } from "../archives.js";
import { earmark } from "../server.js";
import { assertAccessible, shows, word } from "../site.js";

const CAPTIONS = {
  cairo: ["ar", "BBC قالت إن أَحْمَد ذهب إلى المدرسة اليوم."],
  tokyo: ["ja", "私は東京都庁で働いています。"],
};

const left = async (locator) => (await locator.boundingBox()).x;

export function languages(site) {
  before(async () => {
    const rows = Object.entries(CAPTIONS).map(([name, [code, text]]) => {
      copyFileSync(clip("0870"), join(site.archive, `${name}.flac`));
      const cue = `WEBVTT\n\n00:00.300 --> 00:06.000\n${text}\n`;
      writeFileSync(join(site.archive, `${name}.vtt`), cue);
      return `${name}.flac,${code}\n`;
    });
    const catalogue = join(site.tempDir, "languages.csv");
    writeFileSync(catalogue, `file,language\n${rows.join("")}`);
    const files = Object.keys(CAPTIONS).map((name) => join(site.archive, `${name}.flac`));
    await site.server?.stop();
    earmark("index", ...files, "--index", site.index, "--metadata", catalogue);
    await site.serve();
  });

  test("an Arabic hit reads from the right, with its match marked", async () => {
    const page = await site.search("احمد");
    const line = page.locator("#results .context").first();
    assert.equal(await line.locator("mark").textContent(), "أَحْمَد");
    assert.equal(await line.getAttribute("lang"), "ar");
    for (const shown of [line, page.locator("#query")])
      assert.equal(await shown.evaluate((node) => getComputedStyle(node).direction), "rtl");
    await shows(page, "#message", "matched by text alone");
    await assertAccessible(page);
  });

  test("an Arabic transcript runs to the left, and so do the arrow keys", async () => {
    const page = await site.read("cairo", "&t=0.01");
    assert.ok((await left(word(page, "BBC"))) > (await left(word(page, "قالت"))));
    await word(page, "قالت").dblclick();
    await page.locator("#transcript").focus();
    const said = () => page.locator(".now").boundingBox();
    const before = await said();
    await page.keyboard.press("ArrowLeft");
    assert.ok((await said()).x < before.x);
  });

  test("Japanese has no spaces, and a part of a word is found", async () => {
    const page = await site.search("京都庁で");
    assert.equal(await page.locator("#results mark").first().textContent(), "京都庁で");
    const reading = await site.read("tokyo");
    assert.equal(await reading.locator(".words[lang=ja]").textContent(), CAPTIONS.tokyo[1]);
  });
}
