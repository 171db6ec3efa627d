import assert from "node:assert/strict";
import { test } from "node:test";
import { button, downloaded, press, settled, shows, word } from "../site.js";

export async function exported(page, format) {
  await page.getByLabel("Export as").selectOption(format);
  return String(await downloaded(button(page, "Export")));
}

/** Collects the hits of two searches in a new collection, and opens it. */
export async function gather(site, name) {
  const page = await site.search("accordion");
  await press(page, "ArrowDown", "c");
  await page.getByLabel("Name of the new collection").fill(name);
  await press(page, "Enter");
  await shows(page, "#notice", "1 passage");
  await page.goto(`${site.address}?q=satellite`);
  await settled(page);
  await press(page, "ArrowDown", "c");
  await shows(page, "#notice", "2 passages");
  await page.locator("#notice a").click();
  await shows(page, "#items", "Today a satellite can make the same measurement from space.");
  return page;
}

export function collections(site) {
  test("hits and passages are gathered, put in order, trimmed and exported", async () => {
    const page = await gather(site, "<Cuts>");
    await page.goto(`${site.address}?recording=${await site.server.idOf("harbour")}`);
    await word(page, "weather").click();
    await button(page, "Collect").click();
    await page.locator("#notice a").click();

    await button(page, "Move passage 3 up").click();
    await shows(page, ".item:nth-child(2)", "weather");
    await press(page, "Enter");
    await shows(page, ".item:nth-child(1)", "weather");
    await page.locator(".handle").nth(2).dragTo(page.locator(".item").nth(1));
    await shows(page, ".item:nth-child(2)", "satellite");
    await button(page, "Edit passage 1").click();
    await page.getByLabel("To", { exact: true }).fill("0:49");
    await button(page, "Save").click();
    await page.locator(".item", { hasText: "west" }).waitFor({ state: "detached" });

    const text = await exported(page, "txt");
    assert.match(text, /weather[^]*Harbour news[^]*satellite[^]*accordion/);
    assert.match(await exported(page, "edl"), /^TITLE: [^]*003 /);
    assert.match(await exported(page, "wav"), /^RIFF/);
    await page.goto(text.match(/http\S+/g)[1]);
    await shows(page, ".cited", "satellite");
  });

  test("two people's changes to one collection are both kept", async () => {
    const page = await site.open("?view=collections");
    await page.locator(".item").first().waitFor();
    const id = new URL(page.url()).searchParams.get("collection");
    const [hit] = (await site.server.api("search?q=Portugal")).hits;
    await site.server.api(`collections/${id}/items`, "POST", {
      items: [{ ...hit, sentence: true }],
    });

    await button(page, "Remove passage 1").click();

    await shows(page, "#notice", "removed");
    assert.match(
      String(await page.locator(".item .spoken").allTextContents()),
      /^Today a satellite.*accordion.*Portugal/,
    );
    await button(page, "Undo").click();
    await shows(page, ".item:nth-child(1)", "weather");
  });
}
