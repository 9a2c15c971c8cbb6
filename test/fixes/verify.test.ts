import { expect, test } from "vitest";
import { listFixes, resolveFix } from "../../src/fixes";
import { analyzeFiles } from "../support/analyze";
import { open, refusal } from "./apply-fix";

test("a fix is refused when its finding would remain", async () => {
  const files = {
    "a.js": 'import { show } from "./b.js";\nexport class A {}\nexport const run = show;\n',
    "b.js": `
      import { A } from "./a.js";
      const made = new A(); // <-
      console.log(made);
      export const show = () => made;
    `,
    "main.js": 'import "./a.js";\n',
  };
  expect(await refusal(files, "lazy-getter")).toMatch(
    /A read-before-init finding would (remain|appear) at b\.js:2/,
  );
});

test("a fix is refused when it would bring a new finding", async () => {
  const main = `
    class Node {
      static root = new Node(); // <-
      constructor() {
        this.parent = Node.root ?? null;
      }
    }
    console.log(Node.root.parent);
  `;
  expect(await refusal({ "main.js": main })).toContain(
    "A reentrant-init finding would appear at main.js:4",
  );
});

test("a finding that was there before does not stop a refactoring", async () => {
  const main = "const list = [1]; // <-\nconsole.log(list, late);\nconst late = 2;\n";
  expect(await refusal({ "main.js": main })).toMatch(/^Not refused/);
});

test("resolving leaves the snapshot as it was", async () => {
  const { snapshot, at, files } = await open("const list = [1]; // <-\nconsole.log(list);\n");
  const [offer] = listFixes(snapshot, at);
  const first = await resolveFix(snapshot, offer);
  expect(first).toMatchObject({ kind: "edits", changes: [{ before: files["main.ts"] }] });
  expect(await resolveFix(snapshot, offer)).toEqual(first);
});

test("an offer for code that is gone is refused", async () => {
  const { snapshot, at } = await open({ "a.js": "const a = [b]; // <-\nconst b = 1;\n" });
  const later = await analyzeFiles({ "a.js": "const b = 1;\nconst c = [b];\n" });
  const offers = listFixes(snapshot, at);
  expect(offers.map(({ fix }) => fix)).toContain("reorder");
  for (const offer of offers) {
    expect(await resolveFix(later, offer)).toEqual({
      kind: "refused",
      reason: "The code has changed since this fix was offered.",
    });
  }
});
