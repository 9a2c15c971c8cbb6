import { spawnSync } from "node:child_process";

const DIAGNOSTIC = /\b(?:error|warning) CS\d+:/;
const FAILED_TEST = /^\s*Failed (.+) \[[^[]*\]$/;

/** The compiler's diagnostics and the failed tests, without what changes when lines move. */
export function findComplaints(folder: string, commands: readonly string[]): string[] {
  return commands.flatMap((command) => {
    const options = { cwd: folder, shell: true, encoding: "utf8", maxBuffer: Infinity } as const;
    const { status, stdout, stderr } = spawnSync(command, options);
    const lines = (stdout + stderr).replaceAll(folder, "").trim().split(/\r?\n/);
    const complaints = lines.flatMap((line) =>
      DIAGNOSTIC.test(line) ? line.replace(/\(\d+,\d+\)/, "") : (FAILED_TEST.exec(line)?.[1] ?? []),
    );
    // Two runs that both fail to start would otherwise agree.
    const isExplained = lines.some((line) => /\berror CS\d+:/.test(line) || FAILED_TEST.test(line));
    if (status !== 0 && !isExplained) {
      throw new Error(`${command} could not run:\n${lines.slice(-30).join("\n")}`);
    }
    const totals = lines.filter((line) => /^(?:Passed!|Failed!|Build )/.test(line));
    console.log([command, ...totals].join("\n"));
    return [...new Set(complaints)];
  });
}
