import type { Statement } from "../../../model/code";
import { elementTypeOf, findMembers } from "../link/hierarchy";
import { UNKNOWN } from "../link/types";
import type { StatementOf } from "../syntax";
import { read } from "./access";
import { assignParts } from "./assignments";
import type { Body } from "./body";
import { callMethod } from "./calls";
import { bindEffect, bindExpression, bindTest } from "./expressions";
import { accessMember } from "./names";
import { declare, evaluate, opaque, sequence, type Value } from "./nodes";
import { bindBlock } from "./statements";

export function bindLoop(body: Body, syntax: StatementOf<"loop">): Statement[] {
  body.loopDepth++;
  const test = syntax.test && bindTest(body, syntax.test);
  const updates = syntax.updates.map((update) => bindEffect(body, update));
  const block = bindBlock(body, syntax.body);
  body.loopDepth--;
  const update = updates.length > 1 ? sequence(updates.map(evaluate), opaque()) : updates[0];
  return [{ kind: "loop", test, bodyFirst: syntax.bodyFirst, body: block, update }];
}

export function bindForeach(body: Body, syntax: StatementOf<"foreach">): Statement[] {
  const collection = bindExpression(body, syntax.source);
  const source = enumerate(body, collection, syntax);
  const turn = (item: Value): Statement[] => {
    body.loopDepth++;
    const statements = [...assignParts(body, syntax.item, item), ...bindBlock(body, syntax.body)];
    body.loopDepth--;
    return statements;
  };
  const held = body.temporary();
  if (source !== collection && findMembers(source.type, "MoveNext", body.type).length > 0) {
    const enumerator = { code: held, type: source.type };
    const test = callMethod(body, enumerator, "MoveNext", [], syntax).code;
    const name = { name: "Current", at: syntax.at, end: syntax.end };
    const current = read(body, accessMember(body, enumerator, name, "value"));
    return [declare(held, source.code), { kind: "loop", test, body: turn(current) }];
  }
  const element = elementTypeOf(source.type);
  const item = { code: held, type: element === UNKNOWN ? elementTypeOf(collection.type) : element };
  return [{ kind: "each", over: "values", source: source.code, item: held, body: turn(item) }];
}

function enumerate(body: Body, collection: Value, syntax: StatementOf<"foreach">): Value {
  const isOwn = findMembers(collection.type, "GetEnumerator", body.type).length > 0;
  return isOwn ? callMethod(body, collection, "GetEnumerator", [], syntax) : collection;
}
