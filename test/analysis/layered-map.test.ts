import fc from "fast-check";
import { expect, test } from "vitest";
import { LayeredMap } from "../../src/analysis/layered-map";

const KEYS = [...Array(40).keys()];
const changes = (maxLength: number) =>
  fc.array(fc.tuple(fc.constantFrom(...KEYS), fc.boolean()), { maxLength, size: "max" });

test("each layer acts as a copy, and leaves the one below as it was", () => {
  const layers = fc.array(fc.oneof(changes(3), changes(60)), { minLength: 3, maxLength: 12 });
  fc.assert(
    fc.property(layers, (all) => {
      const maps = [];
      for (const steps of all) {
        const layered = new LayeredMap(maps.at(-1)?.layered);
        const plain = new Map(maps.at(-1)?.plain);
        for (const [key, isSet] of steps) {
          const value = {};
          for (const map of [layered, plain]) {
            if (isSet) map.set(key, value);
            else map.delete(key);
          }
        }
        maps.push({ layered, plain });
      }
      for (const { layered, plain } of maps)
        expect(KEYS.filter((key) => layered.get(key) !== plain.get(key))).toEqual([]);
    }),
    { seed: 1 },
  );
});
