import assert from "node:assert/strict";
import { test } from "node:test";
import { assertAccessible, button, played, press, shows, word } from "../site.js";

async function startCorrecting(page, text, replacement) {
  await word(page, text).dblclick();
  await button(page, "Correct").click();
  await page.getByLabel("What was said").last().fill(replacement);
}

export function corrections(site) {
  /** Corrects a word through the API. */
  async function colleagueCorrects(name, was, text) {
    const id = await site.server.idOf(name);
    const { passages } = await site.server.api(`recordings/${id}/transcript`);
    const [, start, end] = passages
      .flatMap((passage) => passage.words)
      .find(([word]) => word === was);
    await site.server.api(`recordings/${id}/corrections`, "POST", {
      channel: 0,
      start,
      end,
      was,
      text,
    });
  }

  test("a name is corrected in place, and then wherever it sounds alike", async () => {
    const page = await site.read("harbour");
    await startCorrecting(page, "Calderwick.", "Kelderwick.");
    await press(page, "Enter");
    await shows(page, ".corrected", "Kelderwick.");

    await button(page, "Check them").click();
    await page.locator("dialog .play").first().click();
    await played(page, "#clip audio", 0.1);
    await assertAccessible(page);
    for (const was of ["Keldorwick", "Kelder wick"])
      await page.locator("dialog label", { hasText: was }).click();
    await button(page, "Correct the ticked").click();

    await shows(page, "#notice", "Corrected 2 places");
    assert.deepEqual(await page.locator(".corrected").allTextContents(), [
      "Kelderwick.",
      "Kelderwick.",
    ]);
    const { hits } = await site.server.api("search?q=Kelderwick&min_confidence=0.5");
    assert.deepEqual(
      hits.map((hit) => hit.context_matches[0].text),
      Array(3).fill("Kelderwick"),
    );
  });

  test("a colleague's correction of the same words is shown, and neither is lost", async () => {
    const page = await site.read("harbour");
    await startCorrecting(page, "treasurer", "<b>bursar</b>");
    await colleagueCorrects("harbour", "treasurer", "Treasurer");

    await press(page, "Enter");

    await shows(page, ".theirs", "Treasurer");
    assert.equal(await page.locator("#transcript textarea").inputValue(), "<b>bursar</b>");
    await assertAccessible(page);
    await button(page, "Replace theirs").click();
    await shows(page, ".corrected", "<b>bursar</b>");
    await page.locator("#history-panel summary").click();
    await shows(page, "#history li", "treasurer Treasurer");
    await page.locator("#history li", { hasText: "bursar" }).getByRole("button").click();
    await shows(page, ".corrected", "Treasurer");
  });

  test("without a selection the sentence is corrected, and a failed save keeps the text", async () => {
    const page = await site.read("orchard");
    await word(page, "smell").click();
    await press(page, "e");
    const editor = page.locator("#transcript textarea");
    assert.match(await editor.inputValue(), /^I remember the smell .* in the trees\.$/);
    const text = (await editor.inputValue()).replace("lanterns", "lantern's");
    await editor.fill(text);
    await page.route("**/corrections", (route) => route.abort(), { times: 1 });

    await press(page, "Enter");

    await shows(page, "#transcript .error", "does not answer");
    assert.equal(await editor.inputValue(), text);
    await press(page, "Enter");
    await shows(page, ".corrected", "lantern's");
    assert.equal(await page.locator(".corrected").count(), 2);
  });
}
