// Tests the edge router's wasm export, which the page's diagram calls.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import * as full from "../../www/pkg/turingdeck.js";
import * as widget from "../../www/pkg/widget.js";

const read = (name) => readFileSync(new URL(`../../www/pkg/${name}_bg.wasm`, import.meta.url));
full.initSync({ module: read("turingdeck") });
widget.initSync({ module: read("widget") });

const states = [0, 200].map((x) => ({ x, y: 0, width: 34, height: 34 }));
const arrow = (from, to) => ({ from, to, labelWidth: 50, labelHeight: 18 });

for (const [build, { Router }] of Object.entries({ full, widget })) {
  test(`the ${build} build routes an arrow from outline to outline, in slices`, () => {
    const router = new Router({ states, arrows: [arrow(0, 1)] });
    assert.equal(router.advance(0), false);
    while (!router.advance(0));
    const { routes, clutter } = router.result();
    const [{ curve, label }] = routes;
    const points = [curve[0], label, curve[3]].map(({ x, y }) => `${Math.round(x)},${Math.round(y)}`);
    assert.deepEqual([points, clutter], [["17,0", "100,0", "183,0"], 0]);
  });

  test(`the ${build} build refuses an arrow to a state that is not there`, () => {
    for (const bad of [arrow(0, 2), arrow(2, 0)])
      assert.throws(() => new Router({ states, arrows: [bad] }), /a state that the diagram lacks/);
  });
}
