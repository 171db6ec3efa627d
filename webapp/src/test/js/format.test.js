import assert from "node:assert/strict";
import { test } from "node:test";
import {
  clock,
  length,
  parseTime,
  percent,
  timestamp,
} from "../../main/resources/org/earmark/webapp/page/shared/format.js";

test("a time carries into the next minute and hour", () => {
  assert.deepEqual([0.98, 59.999, 3723.45].map(timestamp), ["0:00.98", "1:00.00", "1:02:03.45"]);
});

test("a length takes the unit that suits it", () => {
  assert.deepEqual([1, 172, 9720].map(length), ["1 second", "3 minutes", "2.7 hours"]);
});

test("no hit is shown as certain", () => {
  assert.deepEqual([0.504, 0.9999].map(percent), ["50%", "99%"]);
});

test("a time to the second is never later than the moment", () => {
  assert.deepEqual([59.999, 3723.9].map(clock), ["0:59", "1:02:03"]);
});

test("a typed time is read in any of its forms", () => {
  assert.deepEqual(["62.5", " 1:02.50", "1:02:03"].map(parseTime), [62.5, 62.5, 3723]);
  assert.deepEqual(["", "1:75", "-3", "1,5"].map(parseTime), [NaN, NaN, NaN, NaN]);
});
