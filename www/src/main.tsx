import { render } from "preact";
import { startEngine } from "./engine/client";
import { App } from "./shell/app";
import { resume } from "./state/keeping";
import { loadLasting } from "./state/lasting";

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

// The styles show an older browser a plain message by the same test, even if it cannot run this.
if (CSS.supports("height: 1lh")) {
  resume();
  Promise.all([startEngine(), loadLasting()]).then(() => {
    root.replaceChildren();
    render(<App />, root);
  }, fail);
}
