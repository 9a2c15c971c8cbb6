import type { EditSet } from "../../editing/edit-set";
import { indentAt, joinLines } from "../../editing/layout";
import { type Declaration, findAccessor } from "./declaration";
import { modifiersOf } from "./nodes";
import { blockLines, textOf } from "./text";

const FIELD_ONLY = ["readonly", "volatile"];

/** What a property that stands in for a static does. */
interface Forwarding {
  get: string;
  /** The variable that the setter assigns; absent for no setter. */
  set?: string;
}

/** The lines of a property with a declaration's name, type and visibility. */
export function propertyLines(declaration: Declaration, forwarding: Forwarding): string[] {
  const { source, member, modifiers, type, name, owner } = declaration;
  const { get, set } = forwarding;
  const version = source.settings.languageVersion;
  const kept = modifiers.filter((modifier) => !FIELD_ONLY.includes(modifier));
  const qualifier =
    name.previousNamedSibling?.type === "explicit_interface_specifier"
      ? name.previousNamedSibling.text
      : "";
  const head = [...kept, textOf(source, type), qualifier + name.text].join(" ");
  if (!set && version >= 6) return [`${head} => ${get};`];
  const accessor = (keyword: "get" | "set", code: string): string => {
    const old = findAccessor(member, keyword);
    const body = version >= 7 ? `=> ${code};` : `{ ${keyword === "get" ? "return " : ""}${code}; }`;
    return [...(old ? modifiersOf(old) : []), keyword, body].join(" ");
  };
  const accessors = [accessor("get", get), ...(set ? [accessor("set", `${set} = value`)] : [])];
  return blockLines(source, owner, head, accessors);
}

/** Puts lines in the place of a whole member. */
export function replaceMember(
  edits: EditSet,
  { source, member }: Declaration,
  lines: readonly string[],
): void {
  const text = joinLines(lines, indentAt(source.text, member.startIndex), source.layout);
  edits.replace(source.path, member.startIndex, member.endIndex, text);
}
