import { sourcesOf } from "../analysis/patterns/locals";
import { placeIn } from "../analysis/patterns/path-state";
import type { Use } from "../analysis/uses/routine-uses";
import type { LibraryCall } from "../model/bound-code";
import type { Expression, Routine } from "../model/code";
import type { Report, Rule } from "../model/rule";
import { type RuleContext, stepAt } from "./context";

export const repeatedInit: Rule<RuleContext> = {
  id: "repeated-init",
  summary: "A type's initializer is invoked by reflection, besides the run that the runtime makes.",
  check: ({ references }) => references.libraryCalls.flatMap(checkCall),
};

function checkCall({ node, routine }: Use): Report[] {
  if (node.kind !== "library" || !node.operation.endsWith(".Invoke")) return [];
  const initializer = findLibraryCall(node.args[0], routine, "Type.TypeInitializer");
  if (!initializer) return [];
  const [reference] = findLibraryCall(initializer.args[0], routine, "typeof")?.typeArguments ?? [];
  const name = reference?.kind === "declared" ? reference.type.name : reference?.name;
  const place = placeIn(routine, node);
  return [
    {
      severity: "warning",
      subject: { name: name ?? "TypeInitializer" },
      message: `This invokes the initializer of ${name ? `'${name}'` : "a type"} by reflection, although the runtime runs it too. On older runtimes, such as .NET Framework, it runs twice and replaces every static; current .NET does nothing the second time. RuntimeHelpers.RunClassConstructor runs it once everywhere.`,
      place,
      steps: [
        stepAt(placeIn(routine, initializer), "The type initializer is looked up"),
        stepAt(place, "It is invoked, whether or not it has run"),
      ],
    },
  ];
}

function findLibraryCall(
  value: Expression | undefined,
  routine: Routine,
  operation: string,
): LibraryCall | undefined {
  return (value ? sourcesOf(value, routine) : []).find(
    (source): source is LibraryCall => source.kind === "library" && source.operation === operation,
  );
}
