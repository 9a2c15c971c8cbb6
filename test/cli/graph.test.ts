import { describe, expect, it } from "vitest";
import { writeProject } from "../support/analyze";
import { runCli } from "../support/cli";

const folder = writeProject({
  "config.ts": "export class Config {\n  static instance = new Config();\n}",
  "app.ts": `import { Config } from "./config";
export const settings = [Config.instance];
export const copy = [...settings];
export function show() { return settings; }`,
});
const graph = (...args: string[]) => runCli(["graph", folder, ...args]);

function arrowsIn(stdout: string) {
  const { nodes, edges } = JSON.parse(stdout);
  const nameOf = (id) => nodes.find((node) => node.id === id).name;
  return edges.map(({ from, to, when }) => `${nameOf(from)} -> ${nameOf(to)}, ${when}`).sort();
}

describe("static-lens graph", () => {
  it("prints nodes and edges as JSON", () => {
    const { status, stdout } = graph();
    expect(status).toBe(0);
    expect(JSON.parse(stdout).version).toBe(1);
    expect(
      JSON.parse(stdout).nodes.find(({ name }) => name === "Config.instance").location,
    ).toEqual({ file: "config.ts", line: 2, column: 10 });
    expect(arrowsIn(stdout)).toEqual([
      "copy -> settings, init",
      "settings -> Config.instance, init",
      "show -> settings, later",
    ]);
  });

  it("keeps to the neighbours of the focus", () => {
    expect(arrowsIn(graph("--focus", "Config.instance").stdout)).toEqual([
      "settings -> Config.instance, init",
    ]);
    expect(
      arrowsIn(graph("--focus", "copy", "--depth", "2", "--direction", "needs").stdout),
    ).toEqual(["copy -> settings, init", "settings -> Config.instance, init"]);
  });

  it.each([
    ["dot", /^digraph .*label="Config\.instance"/s],
    ["mermaid", /^flowchart LR.*\["Config\.instance"\]/s],
  ])("prints %s", (format, expected) => {
    expect(graph("--format", format).stdout).toMatch(expected);
  });

  it.each([
    [["--focus", "setings"], 'named "setings". Did you mean "settings"?'],
    [["--depth", "0"], "whole number"],
    [["--format", "png"], "json, dot, mermaid, html"],
  ])("exits 2 on %j", (args, message) => {
    expect(graph(...args)).toEqual({
      status: 2,
      stdout: "",
      stderr: expect.stringContaining(message),
    });
  });
});
