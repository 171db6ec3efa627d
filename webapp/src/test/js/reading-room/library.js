import assert from "node:assert/strict";
import { test } from "node:test";
import { clip } from "../archives.js";
import { assertAccessible, button, press, shows } from "../site.js";

const first = (page, title) => shows(page, "#recordings tr:first-child a", title);

export function library(site) {
  test("the library sorts and filters, and its address keeps both", async () => {
    const page = await site.open("?view=library");
    await page.locator("#library-where").fill("date:[1980 TO 1999]");
    await shows(page, "#library-count", "2 recordings");

    await button(page, "Date").click();
    await first(page, "Harbour news");
    await button(page, "Date ↑").click();
    await first(page, "Glacier lecture");

    await page.reload();
    await first(page, "Glacier lecture");
    await page.locator("#library-where").fill("nonesuch:1980");
    await shows(page, "#library-count", "Cannot list");
  });

  test("any page of 100,000 recordings is one request away", async () => {
    const [real] = (await site.server.api("recordings")).recordings;
    const page = await site.newPage();
    await page.route("**/api/recordings?*", (route) => {
      const asked = new URL(route.request().url()).searchParams;
      const recordings = Array.from({ length: +asked.get("limit") }, (_, i) => ({
        ...real,
        title: `Tape ${+asked.get("offset") + i + 1}`,
      }));
      return route.fulfill({ json: { total: 100_000, recordings, warnings: [] } });
    });
    await page.goto(`${site.address}?view=library`);

    await page.locator("#library-page").fill("2000");
    await press(page, "Enter");

    await first(page, "Tape 99951");
    assert.equal(await button(page, "Next").isDisabled(), true);
  });

  test("waiting files can be reordered and cancelled, and a recording removed", async () => {
    await site.server.api("queue", "POST", { action: "pause", pass: "indexing" });
    const page = await site.open("?view=library");
    await page.locator("#files").setInputFiles([clip("0880"), clip("0930")]);

    await page.getByRole("button", { name: /^Do first: .*0930/ }).click();
    await shows(page, "#queue li:first-child", "0930");
    await assertAccessible(page);
    await page.getByRole("button", { name: /^Cancel: .*0880/ }).click();
    await button(page, "Resume: indexing").click();

    await shows(page, "#library-count", "6 recordings");
    await page.getByRole("button", { name: /^Remove .*0930/ }).click();
    await shows(page, "#library-count", "5 recordings");
  });
}
