import type { EditSet } from "../../editing/edit-set";
import { indentAt, joinLines } from "../../editing/layout";
import type { Declaration } from "./declaration";
import { blockLines, textOf } from "./text";

const FIELD_ONLY = ["readonly", "volatile"];

/** What a property that stands in for a static does. */
export interface Forwarding {
  get: string;
  /** The variable that the setter assigns; absent for no setter. */
  set?: string;
  /** The modifiers of the setter itself, such as "private". */
  setterModifiers?: string[];
}

/** The lines of a property with a declaration's name, type and visibility. */
export function propertyLines(declaration: Declaration, forwarding: Forwarding): string[] {
  const { source, modifiers, type, name, owner } = declaration;
  const { get, set, setterModifiers = [] } = forwarding;
  const version = source.settings.languageVersion;
  const kept = modifiers.filter((modifier) => !FIELD_ONLY.includes(modifier));
  const qualifier =
    name.previousNamedSibling?.type === "explicit_interface_specifier"
      ? name.previousNamedSibling.text
      : "";
  const head = [...kept, textOf(source, type), qualifier + name.text].join(" ");
  if (!set && version >= 6) return [`${head} => ${get};`];
  const accessors = [version >= 7 ? `get => ${get};` : `get { return ${get}; }`];
  const setter = version >= 7 ? `set => ${set} = value;` : `set { ${set} = value; }`;
  if (set) accessors.push([...setterModifiers, setter].join(" "));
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
