import { defineConfig } from "vite";

export default defineConfig({
  base: "./",
  // The content security policy allows no data: URLs.
  build: {
    outDir: "../../../target/console",
    emptyOutDir: true,
    assetsInlineLimit: 0,
  },
});
