import { spawnSync } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, expect, it } from "vitest";
import { projectRoot, run } from "../../.scripts/run.mjs";
import { sampleFolder } from "../host/sample.mjs";
import { npm } from "./npm";

const scratch = mkdtempSync(join(tmpdir(), "static-lens-install-"));
afterAll(() => rmSync(scratch, { recursive: true }));

async function expectWorkingInstall(name: string, source: string) {
  const cwd = join(scratch, name);
  mkdirSync(cwd);
  writeFileSync(join(cwd, "package.json"), "{}");
  cpSync(sampleFolder, join(cwd, "sample"), { recursive: true });
  await npm(["install", "--no-audit", "--no-fund", "--prefer-offline", source], cwd);
  // Everything is bundled, so nothing else is installed, and nothing is compiled.
  const installed = readdirSync(join(cwd, "node_modules")).filter((each) => !each.startsWith("."));
  expect(installed).toEqual(["static-lens"]);

  const staticLens = (command: string) =>
    spawnSync(`${join("node_modules/.bin/static-lens")} ${command}`, {
      cwd,
      shell: true,
      encoding: "utf8",
    });
  const check = staticLens("check sample --format json --no-cache");
  const errors = JSON.parse(check.stdout).findings.filter(({ severity }) => severity === "error");
  expect(errors.map(({ location }) => location.file)).toEqual([
    "storefront/src/pricing.ts",
    "warehouse/PickRoute.cs",
  ]);
  expect(check.status).toBe(1);
  expect(staticLens("fix sample --at storefront/src/pricing.ts:8").stdout).toContain("getPricing");
  expect(staticLens("graph sample --format html").stdout).toContain("</html>");
}

it("installs from the tarball of npm pack", async () => {
  await npm(["pack", "--pack-destination", scratch]);
  const tarball = readdirSync(scratch).find((name) => name.endsWith(".tgz"));
  await expectWorkingInstall("from-tarball", join(scratch, tarball));
});

it("installs from a git URL", async () => {
  // A repository of the files as they are now, so that uncommitted changes are tested too.
  const cwd = join(scratch, "repository");
  const files = run("git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"]);
  for (const file of files.split("\0").filter(Boolean)) {
    if (existsSync(join(projectRoot, file))) cpSync(join(projectRoot, file), join(cwd, file));
  }
  run("git", ["init"], { cwd });
  run("git", ["add", "."], { cwd });
  const identity = ["user.name=test", "user.email=test@example.invalid", "commit.gpgsign=false"];
  run("git", [...identity.flatMap((each) => ["-c", each]), "commit", "-m", "Snapshot"], { cwd });
  await expectWorkingInstall("from-git", `git+${pathToFileURL(cwd)}`);
}, 900_000);
