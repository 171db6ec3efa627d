import { test } from "node:test";
import { assertAccessible, button, press, settled, word } from "../site.js";

/** The dark theme changes only colours, so only the rules on colour are run again. */
async function checkBothThemes(page) {
  await page.emulateMedia({ colorScheme: "dark" });
  await assertAccessible(page, { runOnly: ["color-contrast", "link-in-text-block"] });
  await page.emulateMedia({ colorScheme: "light" });
  await assertAccessible(page);
}

export function accessibility(site) {
  for (const width of [340, 1200]) {
    test(`every view is accessible in light and dark at ${width} pixels`, async () => {
      const page = await site.open("", { viewport: { width, height: 800 } });
      await page.keyboard.type("harb");
      await page.getByRole("option").first().waitFor();
      await checkBothThemes(page);

      await page.goto(`${site.address}?q=umbrella+OR+fishing+OR+harvest&min=1&filter=duration>1`);
      await settled(page);
      await press(page, "ArrowDown");
      await button(page, "Edit the pronunciation of harvest").click();
      await checkBothThemes(page);
      await page.getByText("Export", { exact: true }).first().click();
      await checkBothThemes(page);
      await button(page, "Why").click();
      await page.locator(".heat").first().waitFor();
      await checkBothThemes(page);
      await press(page, "Escape");

      await page.locator(".hit a", { hasText: "Harbour news" }).first().click();
      await page.locator(".found").first().waitFor();
      await word(page, "council").dblclick();
      await press(page, "e");
      await checkBothThemes(page);

      for (const [name, content] of [
        ["Collections", ".item"],
        ["Notes", "#all-marks li"],
        ["Library", "#recordings a"],
      ]) {
        await page.getByRole("link", { name, exact: true }).click();
        await page.locator(content).first().waitFor();
        await checkBothThemes(page);
      }
    });
  }
}
