// Usage: node run.mjs WORKSPACE_FILE. Runs index.ts in a real VS Code, which leaves result.json
// beside that file.
import { fileURLToPath } from "node:url";
import { runExtensionTests } from "../../host/extension-tests.mjs";

await runExtensionTests(fileURLToPath(new URL("index.ts", import.meta.url)), process.argv[2]);
