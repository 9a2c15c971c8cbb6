import type { StaticSymbol } from "../../../model/program";
import { delegateSignatureOf } from "./delegates";
import type { Storage } from "./members";
import { UNKNOWN, withoutNullable, type Type } from "./types";
import { defaultValueOf, isPlainValue } from "./value-types";

/** What depends on its type is filled in by `completeStaticSymbol`, once all types have members. */
export function createStaticSymbol(member: Storage): StaticSymbol {
  const { owner, syntax, name } = member;
  const isSettable =
    syntax.kind === "field"
      ? !member.has("readonly") && !member.has("const")
      : syntax.usesField === true || syntax.accessors.some(({ role }) => role === "set");
  // Broken code may declare a name twice.
  const copies = owner.members.get(name)?.length ?? 0;
  return {
    kind: "static",
    id: `${owner.id}:${name}${copies > 0 ? `:${copies}` : ""}`,
    name: `${owner.name}.${name}`,
    file: member.scope.file.path,
    at: syntax.at,
    end: syntax.end,
    home: "type",
    owner,
    holds: "unknown",
    emptyValue: undefined,
    isReadonly: !isSettable,
    isPrivate: member.isPrivate,
    isPerThread: member.has("[ThreadStatic]"),
    isInlined: member.has("const"),
    explain: () => explain(member),
  };
}

export function completeStaticSymbol({ symbol, type }: Storage): void {
  if (!symbol) return;
  symbol.emptyValue = defaultValueOf(type);
  symbol.holds = symbol.isInlined ? "primitive" : describeContent(withoutNullable(type));
  if (type.kind === "declared" && type.type.form !== "enum" && type.type.form !== "delegate") {
    symbol.declaredType = type.type;
  }
}

/** For when the bodies are bound. */
export function attachInitializer({ symbol, initializer: routine }: Storage): void {
  const [only] = routine?.body ?? [];
  if (symbol && routine && only?.kind === "return" && only.value)
    symbol.initializer = { value: only.value, routine };
}

function describeContent(type: Type): StaticSymbol["holds"] {
  if (type === UNKNOWN || type.kind === "parameter") return "unknown";
  return isPlainValue(type) ? "primitive" : delegateSignatureOf(type) ? "function" : "object";
}

function explain(member: Storage): string[] {
  if (member.has("const")) {
    return [
      "A constant: the compiler copies its value to each use, so nothing runs to initialize it.",
    ];
  }
  const { owner } = member;
  const sentences = [explainTrigger(member)];
  if (owner.variables.length > 0) {
    const names = owner.variables.map(({ name }) => name).join(", ");
    sentences.push(
      `${owner.name} is generic, so there is one copy for each type argument (${names}).`,
    );
  }
  if (member.has("[ThreadStatic]")) {
    const initializer = member.syntax.value
      ? ", and the initializer runs for only one of them"
      : "";
    sentences.push(`[ThreadStatic] gives each thread its own copy${initializer}.`);
  }
  const initialized = owner.statics.filter((each) => each.initializer && !each.has("const"));
  if (member.initializer && initialized.some(({ scope }) => scope.file !== member.scope.file)) {
    sentences.push(
      `${owner.name} is partial, and the order of its files' initializers is undefined.`,
    );
  }
  return sentences;
}

function explainTrigger(member: Storage): string {
  const { name, staticConstructor } = member.owner;
  const firstUse = `just before ${name} is first used: a static member, or a first instance`;
  if (!member.syntax.value) {
    const empty = defaultValueOf(member.type);
    const start = `It has no initializer, so it is ${empty === undefined ? "its type's default" : String(empty)} until code assigns it.`;
    return staticConstructor ? `${start} The static constructor runs once, ${firstUse}.` : start;
  }
  return staticConstructor
    ? `${name} has a static constructor, so its initializers run in textual order ${firstUse}.`
    : `${name} has no static constructor (beforefieldinit), so the runtime may run its initializers at any time before one of its static fields is first used.`;
}
