import { render } from "preact";
import { App } from "./app";
import { startEngine } from "./engine/client";

const root = document.getElementById("app") as HTMLElement;

startEngine().then(
  () => {
    root.replaceChildren();
    render(<App />, root);
  },
  (cause: unknown) => {
    const advice = "Reload the page. It needs Safari 16.4, Chrome 111, Firefox 115 or later.";
    root.replaceChildren();
    render(
      <p class="splash" role="alert">
        Cusplab could not start ({String(cause)}). {advice}
      </p>,
      root,
    );
  },
);
