import assert from "node:assert/strict";
import { test } from "node:test";
import { timestamp, length, percent } from "../../main/resources/org/earmark/webapp/page/format.js";

test("a time carries into the next minute and hour", () => {
  assert.deepEqual([0.98, 59.999, 3723.45].map(timestamp), ["0:00.98", "1:00.00", "1:02:03.45"]);
});

test("a length takes the unit that suits it", () => {
  assert.deepEqual([1, 172, 9720].map(length), ["1 second", "3 minutes", "2.7 hours"]);
});

test("no hit is shown as certain", () => {
  assert.deepEqual([0.504, 0.9999].map(percent), ["50%", "99%"]);
});
