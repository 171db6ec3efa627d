// Measures how quickly a recording's page opens, and how evenly it scrolls.
// Usage: node src/test/js/measure-recording.js 'http://localhost:PORT/?recording=ID&t=SECONDS'
import { launchChromium } from "./site.js";

const OPENINGS = 7;
const FRAMES = 300;

/** A new context starts browser processes, which is not the page's time. */
const SETTLE_MILLIS = 1500;

/** Notes the time of the first frame that shows the word at the address's moment. */
function watchForWord() {
  const top = document.querySelector(".now")?.getBoundingClientRect().top;
  const note = () => setTimeout(() => (window.openedMillis = performance.now()));
  requestAnimationFrame(top > 0 && top < innerHeight ? note : watchForWord);
}

async function frameMillis([pixels, frames]) {
  const times = [];
  for (let i = 0; i <= frames; i++) {
    times.push(await new Promise(requestAnimationFrame));
    scrollBy(0, -pixels);
  }
  return times.slice(1).map((time, i) => time - times[i]);
}

function summary(millis) {
  const sorted = millis.map(Math.round).sort((a, b) => a - b);
  const at = (share) => sorted[Math.ceil(share * sorted.length) - 1];
  return `median ${at(0.5)} ms, 95th percentile ${at(0.95)} ms, longest ${at(1)} ms`;
}

const browser = await launchChromium();
try {
  const openings = [];
  let page;
  for (let i = 0; i < OPENINGS; i++) {
    await page?.close();
    // Each page has a context of its own, and so an empty cache.
    page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
    await page.addInitScript(`(${watchForWord})()`);
    await page.waitForTimeout(SETTLE_MILLIS);
    await page.goto(process.argv[2]);
    const opened = await page.waitForFunction(() => window.openedMillis, null, { polling: 200 });
    openings.push(await opened.jsonValue());
  }
  console.log(`${await page.locator(".words > span").count()} words`);
  console.log(`Opening: ${summary(openings)}`);
  for (const pixels of [30, 150])
    console.log(
      `Frames at ${pixels} pixels each: ${summary(await page.evaluate(frameMillis, [pixels, FRAMES]))}`,
    );
} finally {
  await browser.close();
}
