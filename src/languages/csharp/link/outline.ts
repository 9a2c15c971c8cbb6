import type { CSharpFacts } from "../facts";

/** Whether the other files bind as before: an edit that changed only bodies and positions. */
export function haveSameOutline(before: CSharpFacts, after: CSharpFacts): boolean {
  return before === after || (before.path === after.path && outlineOf(before) === outlineOf(after));
}

/** Default arguments and the values of enums stay in, since they are copied to where they are used. */
function outlineOf({ namespaces }: CSharpFacts): string {
  const enumMembers = new Set<unknown>();
  return JSON.stringify(namespaces, function (this: Record<string, unknown>, key, value: unknown) {
    if (key === "at" || key === "end") return undefined;
    if (key === "members" && this.kind === "enum" && Array.isArray(value))
      for (const member of value) enumMembers.add(member);
    const isInitializer =
      key === "value" &&
      (this.kind === "property" || this.kind === "field") &&
      !enumMembers.has(this);
    return key === "body" || key === "chain" || isInitializer ? value !== undefined : value;
  });
}
