import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { cleanUp, home, tests } from "./helpers";
import "./lenses";
import "./hovers";
import "./diagnostics";
import "./fixes";
import "./workspace";

export async function run() {
  const results = [];
  for (const { name, body } of tests) {
    try {
      await body();
      results.push({ name });
    } catch (error) {
      results.push({ name, failure: error.stack ?? String(error) });
    }
    await cleanUp();
  }
  writeFileSync(join(home, "result.json"), JSON.stringify(results));
}
