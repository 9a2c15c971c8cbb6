import fc from "fast-check";
import { expect, test } from "vitest";
import { pack, unpack } from "../../src/workspace/cache/packing";

test("any JSON value comes back as it went in, keys in order", () => {
  const property = fc.property(fc.json({ stringUnit: "binary" }), (json) => {
    const value: unknown = JSON.parse(json);
    expect(JSON.stringify(unpack(pack(value)))).toBe(JSON.stringify(value));
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test.each([
  '{"__proto__":{"a":1},"constructor":2}',
  '{"a\\":from.next()};//":1,"\u2028":"\\ud800"}',
  '[{"a":1,"kind":"\\"};//"},{"kind":2},{"kind":"a"},{"kind":"b"},{"a":"kind"}]',
  "[536870911,536870912,-536870912,-536870913,1.5,1e+300]",
])("%s comes back", (json) => {
  expect(JSON.stringify(unpack(pack(JSON.parse(json))))).toBe(json);
});

test("an undefined property is left out", () => {
  expect(unpack(pack({ kept: 1, gone: undefined }))).toStrictEqual({ kept: 1 });
});
