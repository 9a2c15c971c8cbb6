import type { CSharpFacts, TypeDeclaration, Using } from "../facts";
import type { Project } from "../projects/project";
import { append, Namespace, typeKey } from "./namespace";
import { Scope } from "./scope";
import { SourceFile } from "./source-file";
import { SourceType, type TypePart } from "./source-type";

export interface Declarations {
  files: SourceFile[];
  types: Map<string, SourceType>;
  /** Each file's type declarations in textual order, outer ones first. */
  parts: Map<SourceFile, { type: SourceType; part: TypePart }[]>;
}

/** The first project of a file is the one that it is bound in. */
export type ProjectsOf = (path: string) => [Project, ...Project[]];

/** Builds the tree of namespaces and types, merging the parts of partial types. */
export function declareTypes(facts: readonly CSharpFacts[], projectsOf: ProjectsOf): Declarations {
  const root = new Namespace();
  const files = facts.map((each) => {
    const projects = projectsOf(each.path);
    return new SourceFile(each, projects[0], projects, root);
  });
  const declarations: Declarations = { files, types: new Map(), parts: new Map() };
  const globalUsings = collectGlobalUsings(files);

  for (const file of files) {
    const scopes: Scope[] = [];
    for (const { name, parent, usings, types } of file.facts.namespaces) {
      const outer = parent === undefined ? undefined : scopes[parent];
      const shared = outer
        ? []
        : [...file.project.usings, ...(globalUsings.get(file.project) ?? [])];
      const scope = outer
        ? enterNamespace(outer, name, usings)
        : new Scope(file, { namespace: root, usings: [...usings, ...shared] });
      scopes.push(scope);
      for (const type of types)
        declareType(declarations, type, scope, scope.level.namespace ?? root);
    }
  }
  return declarations;
}

function collectGlobalUsings(files: readonly SourceFile[]): Map<Project, Using[]> {
  const usings = new Map<Project, Using[]>();
  for (const { facts, projects } of files) {
    for (const using of facts.namespaces[0]?.usings ?? []) {
      if (using.isGlobal) for (const project of projects) append(usings, project, using);
    }
  }
  return usings;
}

/** `namespace A.B` is `B` inside `A`; its usings belong to `B`. */
function enterNamespace(outer: Scope, dottedName: string, usings: Using[]): Scope {
  const names = dottedName.split(".");
  return names.reduce((scope, name, index) => {
    const namespace = scope.level.namespace?.enter(name, scope.file.projects);
    return scope.nest(index === names.length - 1 ? { namespace, usings } : { namespace });
  }, outer);
}

function declareType(
  declarations: Declarations,
  syntax: TypeDeclaration,
  outerScope: Scope,
  home: Namespace | SourceType,
): void {
  const { file } = outerScope;
  const key = typeKey(syntax.name, syntax.typeParameters.length);
  const siblings = home.kind === "namespace" ? home.types : home.nested;
  let type = siblings.get(key)?.find((other) => isPartOf(other, syntax, file));
  if (!type) {
    type = createType(declarations, syntax, key, file, home);
    append(siblings, key, type);
  }
  for (const project of file.projects) type.projects.add(project);

  const variables = type.variables.slice(type.variables.length - type.typeParameters.length);
  const headingScope = variables.length > 0 ? outerScope.nest({ variables }) : outerScope;
  // A type parameter also hides what the type inherits.
  const inner = headingScope.nest({ type });
  const scope = variables.length > 0 ? inner.nest({ variables }) : inner;
  const part: TypePart = { syntax, headingScope, scope, members: [] };
  type.parts.push(part);
  append(declarations.parts, file, { type, part });
  for (const nested of syntax.types) declareType(declarations, nested, scope, type);
}

function isPartOf(type: SourceType, syntax: TypeDeclaration, file: SourceFile): boolean {
  if (!syntax.modifiers.includes("partial") || !type.has("partial")) return false;
  if (syntax.modifiers.includes("file") || type.has("file")) return type.file === file.path;
  // Loose scripts each have top-level statements, and so each a `Program` of their own.
  const isScript = ({ members }: TypeDeclaration): boolean => members[0]?.name === "<Main>";
  if (isScript(syntax) && type.parts.some((part) => isScript(part.syntax))) return false;
  return type.form === syntax.kind && file.projects.some((project) => type.projects.has(project));
}

function createType(
  { types }: Declarations,
  syntax: TypeDeclaration,
  key: string,
  file: SourceFile,
  home: Namespace | SourceType,
): SourceType {
  const outer = home.kind === "type" ? home : undefined;
  const qualifier = home.fullName === "" ? "" : `${home.fullName}.`;
  const plainId = outer ? `${outer.id}.${key}` : `${file.project.id}#${qualifier}${key}`;
  let id = plainId;
  for (let copy = 1; types.has(id); copy++) id = `${plainId}@${file.path}${copy > 1 ? copy : ""}`;
  const namespace = outer ? outer.namespace : home.fullName || undefined;
  const type = new SourceType(id, qualifier + syntax.name, file.path, syntax, namespace, outer);
  types.set(id, type);
  return type;
}
