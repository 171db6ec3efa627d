import assert from "node:assert/strict";
import { before, test } from "node:test";
import { button, press, shows, word } from "../site.js";
import { exported, gather } from "./collections.js";

export function readOnly(site) {
  before(() => site.serve("--read-only"));

  test("a read-only server offers no changes, and says why", async () => {
    const { refusal } = await site.server.api("status");
    const page = await site.read("harbour");
    await shows(page, "#transcript .note", "herring");
    await word(page, "council").dblclick();

    await press(page, "e");

    await shows(page, "#notice", refusal);
    const changes = page.getByRole("button", {
      name: /^(Correct|Note|Edit|Delete|Undo|Remove|Transcribe)\b(?!d)/,
    });
    assert.equal(await changes.count(), 0);
    await shows(page, "#history-panel summary", "Corrections");
    await page.getByRole("link", { name: "Library" }).click();
    await shows(page, "#library-count", "5 recordings");
    assert.equal(await changes.count(), 0);
    assert.equal(await page.locator("#drop").isHidden(), true);
  });

  test("a server that allows only uploads, as one on Solr does, says so and keeps them", async () => {
    const status = await site.server.api("status");
    const allows = { ...status.allows, upload: true, transcribe: true };
    const page = await site.newPage();
    await page.route("**/api/status", (route) =>
      route.fulfill({ json: { ...status, read_only: false, allows, refusal: "Not with Solr." } }),
    );

    await page.goto(`${site.address}?view=library`);

    await shows(page, "#library-view .refusal", "Not with Solr.");
    await shows(page, "#library-count", "5 recordings");
    assert.equal(await page.locator("#drop").isVisible(), true);
    assert.equal(await page.getByRole("button", { name: /^Remove/ }).count(), 0);
  });

  test("a visitor's marks and collections stay in the browser, and still export", async () => {
    const page = await gather(site, "Mine");
    await button(page, "Move passage 2 up").click();
    await shows(page, ".item:nth-child(1)", "satellite");
    assert.match(await exported(page, "md"), /satellite[^]*accordion/);
    await page.goBack();
    await page.locator(".hit[aria-current]").waitFor();

    await press(page, "r");
    await page.reload();

    await shows(page, ".hit", "Marked right");
    assert.equal((await site.server.api("marks?q=satellite")).total, 0);
    assert.equal((await site.server.api("collections")).collections.length, 1);
  });
}
