import type { Expression, Index, Member } from "../../../model/code";
import { globalSlotId, globalSlotKey, isGlobalObjectName } from "../name-chains";
import type { Lowering } from "./lowering";

/** What browsers and Node already keep on the global object, and event handlers. */
const HOST_PROPERTY =
  /^(?:on[a-z]+|location|name|status|title|opener|document|window|self|global|globalThis|navigator|console|process|fetch|crypto|performance|require|(?:set|clear)(?:Timeout|Interval|Immediate)|(?:request|cancel)AnimationFrame|Promise|Symbol|Map|Set|Date|Error|Object|Array|Buffer|URL)$/;
const LONGEST_RENAMING = 3;

/** Each property of the global object that the file assigns is a static. */
export function collectGlobalSlots(lowering: Lowering): void {
  for (const { write } of lowering.propertyWrites) {
    const { target } = write;
    if (target.kind !== "member" && target.kind !== "index") continue;
    const key = isGlobalObject(lowering, target.object, 0) ? keyOf(lowering, target) : undefined;
    if (key === undefined || HOST_PROPERTY.test(key)) continue;
    const id = globalSlotId(key);
    if (lowering.statics.has(id)) continue;
    lowering.addStatic({
      id,
      name: id,
      at: target.at,
      end: target.end,
      home: "global",
      key,
      origin: "slot",
      holds: "unknown",
      isReadonly: false,
      isPrivate: false,
    });
  }
}

function keyOf(lowering: Lowering, target: Member | Index): string | undefined {
  if (target.kind === "member") return target.name;
  const binding = target.key.kind === "name" ? lowering.bindings.get(target.key.name) : undefined;
  return globalSlotKey(binding ? lowering.declared.get(binding) : target.key);
}

function isGlobalObject(lowering: Lowering, object: Expression, renamings: number): boolean {
  if (object.kind === "local") {
    return object.alias !== undefined && isGlobalObject(lowering, object.alias, renamings);
  }
  if (object.kind !== "name" || renamings > LONGEST_RENAMING) return false;
  const binding = lowering.bindings.get(object.name);
  if (!binding) return isGlobalObjectName(object.name) && !lowering.moduleScope.own(object.name);
  const value = lowering.declared.get(binding);
  return value !== undefined && isGlobalObject(lowering, value, renamings + 1);
}
