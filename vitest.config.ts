import { defineConfig } from "vitest/config";
import { BaseSequencer, type TestSpecification } from "vitest/node";

const SLOWEST = /test\/(cli\/(package|deploy)|faults\/)/;

/** The slowest files start first, so that the run does not end with one core waiting for them. */
class SlowestFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const isSlow = ({ moduleId }: TestSpecification): boolean => SLOWEST.test(moduleId);
    return (await super.sort(files)).sort((one, other) => Number(isSlow(other)) - Number(isSlow(one)));
  }
}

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
    sequence: { sequencer: SlowestFirst },
    maxWorkers: "100%",
  },
});
