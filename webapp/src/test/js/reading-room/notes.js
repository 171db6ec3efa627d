import assert from "node:assert/strict";
import { test } from "node:test";
import { button, press, settled, shows, word } from "../site.js";

export function notes(site) {
  test("a hit marked wrong sinks for everyone, until the mark is cleared", async () => {
    let page = await site.search("grandmother");
    const best = await page.locator(".context").first().textContent();
    const saved = page.waitForResponse("**/api/marks");

    await press(page, "ArrowDown", "w");
    await saved;

    page = await site.search("grandmother");
    assert.equal(await page.locator(".context").last().textContent(), best);
    await shows(page, ".hit", "Marked wrong");
    await page.getByRole("link", { name: "Notes" }).click();
    await page.getByRole("button", { name: /^Clear the mark for grandmother/ }).click();
    await page.locator("#no-marks").waitFor();
  });

  test("a browser's marks move to the server, but for those of unknown recordings", async () => {
    const [hit] = (await site.server.api("search?q=umbrella")).hits;
    const page = await site.open();
    await page.evaluate(
      (marks) => {
        for (const mark of marks)
          localStorage.setItem(
            `earmark.mark ${mark.recording_id}_0_${mark.start} umbrella`,
            JSON.stringify(mark),
          );
      },
      [hit.recording_id, "elsewhere"].map((recording_id) => ({
        ...hit,
        recording_id,
        mark: "right",
      })),
    );

    await page.reload();

    await shows(page, "#notice", "Moved 1 mark");
    assert.match(
      await page.evaluate(() => Object.keys(localStorage).join()),
      /^earmark.mark elsewhere[^,]*$/,
    );
    await page.goto(`${site.address}?q=umbrella`);
    await settled(page);
    await shows(page, ".hit", "Marked right");
  });

  test("a note stands beside its words, and a colleague's change to it is shown", async () => {
    const page = await site.read("harbour");
    await word(page, "fishing").dblclick();
    await press(page, "n");
    await page.getByLabel("Your note").fill("<img src=x> Which fleet?");
    await page.getByLabel("Your name").fill("Ada");
    await button(page, "Save").click();
    await shows(page, ".paragraph:has(.noted) .note", /^<img src=x> Which fleet\?.*Ada/);
    const [note] = (await site.server.api("notes")).notes;
    await page.getByRole("button", { name: /^Edit the note/ }).click();
    await page.getByLabel("Your note").fill("The herring fleet");
    await site.server.api(`notes/${note.id}`, "PUT", {
      ...note,
      text: "The cod fleet",
      author: "Bo",
    });

    await button(page, "Save").click();

    await shows(page, "dialog", /The cod fleet.*Bo has changed this note/s);
    await button(page, "Replace theirs").click();
    await shows(page, "#transcript .note", "The herring fleet");
    await page.getByRole("link", { name: "Notes" }).click();
    await shows(page, "#all-notes", "The herring fleet");
  });
}
