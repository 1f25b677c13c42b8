import { defineConfig } from "vite";

export default defineConfig({
  base: "./",
  // The content security policy allows no data: URLs.
  build: {
    outDir: "../../../target/console",
    emptyOutDir: true,
    assetsInlineLimit: 0,
    rolldownOptions: { input: ["index.html", "rest.html"] },
    // Swagger UI, which only rest.html loads.
    chunkSizeWarningLimit: 2000,
  },
  test: {
    setupFiles: "src/testing/browser.ts",
    // The tests must not depend on the zone of the machine, so "the browser" gets an unusual one.
    env: { TZ: "Asia/Kathmandu" },
  },
});
