import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { initSync } from "#cusplab";

export const wasm = initSync({
  module: readFileSync(new URL("../../pkg/cusplab_bg.wasm", import.meta.url)),
});

export function near(actual, expected, tolerance) {
  assert.ok(Math.abs(actual / expected - 1) <= tolerance, `${actual} against ${expected}`);
}

export function refuses(call, field) {
  assert.throws(call, (error) => {
    assert.equal(error.constructor, Error, error.stack);
    assert.equal(error.field, field);
    return error.message.length > 10;
  });
}
