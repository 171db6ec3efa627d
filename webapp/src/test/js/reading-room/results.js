import assert from "node:assert/strict";
import { test } from "node:test";
import { ODD_TITLE } from "../archives.js";
import { button, played, press, settled, shows } from "../site.js";

export function results(site) {
  test("a hit leads with its sentence, and a count narrows the search", async () => {
    const page = await site.search("Kelderwick");
    const row = page.locator(".hit", { hasText: "for the town of" });
    assert.equal(await row.locator("mark").textContent(), "Calderwick");
    assert.match(await row.locator(".facts").textContent(), /^Harbour news 1984-05-31 at 0:03/);
    assert.equal(await row.getByRole("button").count(), 1);

    await button(page, "1979 1").click();

    await shows(page, "#message", /^1 likely hit/);
    assert.equal(await page.locator(".hit a").first().textContent(), ODD_TITLE);
    await button(page, "Remove the filter year: 1979").click();
    await shows(page, "#message", /^3 likely hits/);
  });

  test("the keys choose a suggestion from the archive's words", async () => {
    const page = await site.open();
    await page.keyboard.type("professor zabr");
    await shows(page, "[role=option]", /zabrowski/i);

    await press(page, "ArrowDown", "Enter");

    await shows(page, "#message", /2 likely hits for “professor zabrowski”/i);
    assert.equal(await page.locator("#suggestions").isHidden(), true);
  });

  test("a switch adds inflected forms, and stays in the address", async () => {
    const page = await site.open();
    await page.locator("#query").fill("bringing");

    await page.getByLabel("Inflected forms").check();

    await page.waitForURL(/inflections=true/);
    await page.reload();
    await shows(page, ".hit:not(.unlikely) mark", /^(bring|brought)$/);
  });

  test("a hit opens its recording at that word, and Back returns to the hit", async () => {
    const page = await site.search("Brindlecombe");
    await press(page, "ArrowDown", "j");
    const sentence = await page.locator(".hit[aria-current] .context").textContent();

    await page.locator(".hit[aria-current] a").click();

    await shows(page, ".now.found", "Brindlecombe");
    assert.equal(await page.locator("#hits-ticks span:not(.unlikely)").count(), 2);
    await page.goBack();
    await settled(page);
    assert.equal(await page.locator(".hit:focus-within .context").textContent(), sentence);
  });

  test("a hit in a video plays as video, and stops after the hit", async () => {
    const page = await site.search("Antarctica");

    await press(page, "ArrowDown");

    await played(page, "#clip video", 40);
    await page.locator("#clip").waitFor({ state: "hidden" });
    assert.equal(await page.locator("#clip video").evaluate((video) => video.paused), true);
  });
}
