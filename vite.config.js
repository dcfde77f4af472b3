import { defineConfig } from "vite";

export default defineConfig({
  root: "www",
  // Relative links let the site live under any path.
  base: "./",
  build: {
    target: ["safari16.4", "chrome111", "firefox115"],
    assetsInlineLimit: 0,
    modulePreload: false,
  },
  // A page on file:// can start only classic workers.
  worker: { format: "iife" },
});
