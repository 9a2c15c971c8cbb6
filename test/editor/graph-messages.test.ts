import { describe, expect, it } from "vitest";
import { readMessage } from "../../src/editor/graph/read-message";

const location = { file: "src/a..b.ts", line: 1, column: 1, length: 0 };
const reveal = (change) => ({
  kind: "reveal",
  location: { ...location, ...change },
  takesFocus: false,
});

describe("a message from the graph page", () => {
  it.each([
    reveal({}),
    { kind: "save", format: "svg", bytes: new Uint8Array(1) },
    { kind: "saveHtml", opening: { depth: 2 } },
  ])("is taken: %j", (message) => {
    expect(readMessage(message)).toBe(message);
  });

  it.each([
    null,
    "ready",
    { kind: "constructor" },
    { kind: "ready", command: "anything" },
    { kind: "timeline", requestId: 1 },
    { kind: "save", format: "exe", bytes: new Uint8Array(1) },
    { kind: "save", format: "svg", bytes: "text" },
    { kind: "saveHtml", opening: { direction: "up" } },
    reveal({ line: 0 }),
    reveal({ column: 1.5 }),
    ...["../a.ts", "src/../../a.ts", "..\\a.ts", "/a.ts", "C:\\a.ts", ""].map((file) =>
      reveal({ file }),
    ),
  ])("is refused: %j", (message) => {
    expect(readMessage(message)).toBeUndefined();
  });
});
