import { defineConfig } from "vitest/config";

export default defineConfig({
  // `quire` and its subpaths mean this checkout's source, not its last build.
  ssr: { resolve: { conditions: ["quire-source"] } },
  test: {
    include: ["test/**/*.test.ts"],
    // Each file starts its own runtime, so these bound a hang; they measure nothing.
    testTimeout: 60_000,
    hookTimeout: 120_000,
    // Files share nothing but loaded modules, and loading them is a second of each file's time.
    isolate: false,
    maxWorkers: "100%",
  },
});
