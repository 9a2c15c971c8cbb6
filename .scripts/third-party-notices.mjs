import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

const RULE = "=".repeat(80);

/** The licence of every package that one of these files comes from. */
export function thirdPartyNotices(files) {
  const folders = files.flatMap(
    (file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file.replaceAll("\\", "/")) ?? [],
  );
  const notices = new Set([...new Set(folders)].map(noticeOf).sort());
  return ["Static Lens includes the following software.\n", ...notices].join("\n");
}

function noticeOf(folder) {
  const { name, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|notice|thirdpartynotice)/i.test(file))
    .map((file) => readFileSync(join(folder, file), "utf8").replaceAll("\r\n", "\n").trim());
  if (texts.length === 0 && !license) throw new Error(`${name} states no licence.`);
  const body = texts.join("\n\n") || `Its package holds no text of the ${license} licence.`;
  return `${RULE}\n${name} (${license})\n${RULE}\n\n${body}\n`;
}
