import { render } from "preact";
import { startEngine } from "./engine/client";
import { App } from "./shell/app";
import { startWork } from "./state/start";

const root = document.getElementById("app") as HTMLElement;

function fail(cause: unknown): void {
  if (typeof WebAssembly === "undefined" || cause instanceof WebAssembly.CompileError) {
    root.className = "unsupported";
    return;
  }
  root.replaceChildren();
  render(
    <p class="splash" role="alert">
      Cusplab could not start ({String(cause)}). Check the connection, and reload the page.
    </p>,
    root,
  );
}

// The style sheet makes the same test, so an older browser shows a plain message even if it cannot
// run this script.
if (CSS.supports("height: 1lh")) {
  startEngine()
    .then(startWork)
    .then(() => {
      root.replaceChildren();
      render(<App />, root);
    }, fail);
}
