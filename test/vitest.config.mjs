import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

export default defineConfig({
  root: fileURLToPath(new URL("..", import.meta.url)),
  cacheDir: ".cache/vite",
  test: {
    include: ["test/**/*.test.ts"],
    exclude: ["test/cases/**", "test/sample/**", "test/editor/**", "test/install/**"],
    // Sharing modules between test files loads each parser once per process, not once per file.
    isolate: false,
    setupFiles: ["test/support/between-tests.ts"],
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
});
