import { pathToFileURL } from "node:url";
import type * as Sarif from "sarif";
import { version } from "../../../package.json";
import type { Finding, Location, Notice } from "../../model/results";
import { rules } from "../../rules";
import type { BriefAnalysis } from "../../workspace/snapshot";

const SCHEMA = "https://json.schemastore.org/sarif-2.1.0.json";
const ROOT_ID = "SRCROOT";
const LEVELS = { error: "error", warning: "warning", info: "note" } as const;

export function sarifReport(analysis: BriefAnalysis, root: string, isComplete: boolean): Sarif.Log {
  const run: Sarif.Run = {
    tool: {
      driver: {
        name: "static-lens",
        version,
        semanticVersion: version,
        rules: rules.map(({ id, summary }) => ({
          id,
          shortDescription: { text: summary },
          fullDescription: { text: summary },
          help: { text: `${summary} See docs/rules/${id}.md in the static-lens package.` },
        })),
      },
    },
    invocations: [
      {
        executionSuccessful: isComplete,
        toolExecutionNotifications: [
          ...analysis.files.skipped.map((notice) => notification(notice, "warning", "Skipped: ")),
          ...analysis.notices.map((notice) => notification(notice, "note", "")),
        ],
      },
    ],
    originalUriBaseIds: { [ROOT_ID]: { uri: pathToFileURL(root).href.replace(/\/?$/, "/") } },
    columnKind: "utf16CodeUnits",
    results: analysis.findings.map(result),
  };
  return { $schema: SCHEMA, version: "2.1.0", runs: [run] };
}

function result(finding: Finding): Sarif.Result {
  const steps = finding.trace.map((step, index) => ({
    location: { physicalLocation: physical(step.location), message: message(step.message) },
    executionOrder: index + 1,
  }));
  return {
    ruleId: finding.rule,
    ruleIndex: rules.findIndex((rule) => rule.id === finding.rule),
    level: LEVELS[finding.severity],
    message: message(finding.message),
    locations: [
      {
        physicalLocation: physical(finding.location),
        logicalLocations: [{ name: finding.subject }],
      },
    ],
    partialFingerprints: { "staticLensKey/v1": finding.key },
    codeFlows: steps.length > 0 ? [{ threadFlows: [{ locations: steps }] }] : undefined,
  };
}

function notification(notice: Notice, level: "warning" | "note", lead: string): Sarif.Notification {
  return {
    level,
    message: message(lead + notice.reason),
    locations: [{ physicalLocation: { artifactLocation: artifact(notice.file) } }],
  };
}

function physical({ file, line, column, length }: Location): Sarif.PhysicalLocation {
  return {
    artifactLocation: artifact(file),
    region: { startLine: line, startColumn: column, endLine: line, endColumn: column + length },
  };
}

function artifact(file: string): Sarif.ArtifactLocation {
  return { uri: file.split("/").map(encodeURIComponent).join("/"), uriBaseId: ROOT_ID };
}

/** SARIF reads `{0}` as a placeholder and `[text](0)` as a link, and code can look like either. */
function message(text: string): Sarif.Message {
  return { text: text.replace(/[{}]/g, "$&$&").replace(/\[([^[\]]*)\](?=\()/g, "\\[$1\\]") };
}
