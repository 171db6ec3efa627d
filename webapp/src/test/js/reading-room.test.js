// The page over an archive with transcripts. The suites share one server, and run in this order.
import assert from "node:assert/strict";
import { after, afterEach, before, describe } from "node:test";
import { indexWithText } from "./archives.js";
import { accessibility } from "./reading-room/accessibility.js";
import { collections } from "./reading-room/collections.js";
import { corrections } from "./reading-room/corrections.js";
import { firefox } from "./reading-room/firefox.js";
import { languages } from "./reading-room/languages.js";
import { library } from "./reading-room/library.js";
import { notes } from "./reading-room/notes.js";
import { readOnly } from "./reading-room/read-only.js";
import { recording } from "./reading-room/recording.js";
import { results } from "./reading-room/results.js";
import { Site } from "./site.js";

const site = new Site();
const suites = {
  results,
  recording,
  corrections,
  notes,
  collections,
  accessibility,
  firefox,
  library,
  readOnly,
  languages,
};

describe("the reading room", () => {
  before(async () => {
    indexWithText(site.archive, site.index);
    await Promise.all([site.serve(), site.launch()]);
  });
  after(() => site.stop());
  afterEach(() => assert.deepEqual(site.errors.splice(0), []));

  for (const [name, suite] of Object.entries(suites)) describe(name, () => suite(site));
});
