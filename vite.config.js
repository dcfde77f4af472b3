import { defineConfig } from "vite";

export default defineConfig({
  root: "www",
  // Relative links let the site live under any path.
  base: "./",
  build: { target: ["safari16.4", "chrome111", "firefox115"] },
  worker: { format: "es" },
});
