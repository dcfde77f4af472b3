import { defineConfig } from "vite";

export default defineConfig({
  root: "www",
  // Relative links let the site live under any path.
  base: "./",
  build: {
    target: ["safari16.4", "chrome111", "firefox120"],
    assetsInlineLimit: 0,
    modulePreload: false,
    rolldownOptions: {
      input: { index: "www/index.html", sw: "www/service-worker/sw.ts" },
      // A service worker needs a fixed name, beside the page that it serves.
      output: {
        entryFileNames: ({ name }) => (name === "sw" ? "sw.js" : "assets/[name]-[hash].js"),
      },
    },
  },
  // A page on file:// can start only classic workers.
  worker: { format: "iife" },
});
