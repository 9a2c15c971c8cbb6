import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { projectRoot } from "./run.mjs";
import { installAndBuild } from "./set-up.mjs";

const CONFIGS = ["test/vitest.config.mjs", "test/editor/vitest.config.mjs"];

installAndBuild();
const runs = CONFIGS.map(runVitest);
const [passed, failed, skipped] = ["passed", "failed", "skipped"].map((outcome) =>
  runs.reduce((sum, counts) => sum + counts[outcome], 0),
);
console.log(`${passed} passed, ${failed} failed${skipped > 0 ? `, ${skipped} skipped` : ""}`);
process.exitCode = failed > 0 || passed === 0 ? 1 : 0;

/** Arguments to `npm test` choose test files by a part of their path. */
function runVitest(config) {
  const reportFile = join(projectRoot, ".cache/test-report.json");
  rmSync(reportFile, { force: true });
  const filters = process.argv.slice(2);
  const { status } = spawnSync(
    process.execPath,
    [
      ...["node_modules/vitest/vitest.mjs", "run", "--config", config],
      ...["--reporter=default", "--reporter=json", `--outputFile.json=${reportFile}`],
      ...(filters.length > 0 ? ["--passWithNoTests", ...filters] : []),
    ],
    { cwd: projectRoot, stdio: "inherit" },
  );
  const report = existsSync(reportFile) ? JSON.parse(readFileSync(reportFile, "utf8")) : {};
  const { numPassedTests = 0, numFailedTests = 0, numTotalTests = 0 } = report;
  return {
    passed: numPassedTests,
    // A file that cannot be loaded, or a crash, fails the run without failing any one test.
    failed: Math.max(numFailedTests, status === 0 ? 0 : 1),
    skipped: numTotalTests - numPassedTests - numFailedTests,
  };
}
