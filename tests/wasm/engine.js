// The page's own wasm, which has the views and none of the API.
import { readFileSync } from "node:fs";
import { initSync } from "#engine";

export { Live, Slow } from "#engine";

export const engine = initSync({
  module: readFileSync(new URL("../../page-pkg/cusplab_bg.wasm", import.meta.url)),
});
