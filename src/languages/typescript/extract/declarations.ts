/** Enters a block's names into its scope before any of its code is lowered. */
import type { Span } from "../../../model/code";
import type { BindingFact } from "../facts";
import { ES5 } from "../options";
import type { Lowering } from "./lowering";
import { LocalVariable, type Variable } from "./scope";
import {
  boundNames,
  hasModifier,
  isAmbient,
  isBlockScoped,
  isExported,
  isIdentifier,
  Kind,
  nameSpan,
  NodeFlags,
  type ts,
} from "./syntax";

interface Traits {
  role: BindingFact["role"];
  isLexical?: boolean;
  isExported?: boolean;
  isErased?: boolean;
  isReadonly?: boolean;
}

type Declaration =
  | ts.VariableStatement
  | ts.FunctionDeclaration
  | ts.ClassDeclaration
  | ts.EnumDeclaration
  | ts.ModuleDeclaration
  | ts.InterfaceDeclaration
  | ts.TypeAliasDeclaration;

/** Everything but `var`, which belongs to the whole function. */
export function declareBlockNames(lowering: Lowering, statements: readonly ts.Statement[]): void {
  for (const statement of statements) declareStatement(lowering, statement as Declaration);
}

function declareStatement(lowering: Lowering, node: Declaration): void {
  switch (node.kind) {
    case Kind.VariableStatement:
      if (isBlockScoped(node.declarationList) && !isAmbient(node)) {
        declareList(lowering, node.declarationList, isExported(node));
      }
      return;
    case Kind.FunctionDeclaration:
      if (node.body) declareNamed(lowering, node, { role: "function" });
      return;
    case Kind.ClassDeclaration:
      if (!isAmbient(node)) declareNamed(lowering, node, { role: "class", isLexical: true });
      return;
    case Kind.EnumDeclaration: {
      const isConst = hasModifier(node, Kind.ConstKeyword);
      const isErased = isAmbient(node) || (isConst && !lowering.options.isolatedModules);
      const variable = declareNamed(lowering, node, { role: "enum", isErased });
      if (isConst && variable.kind === "own") variable.binding.isConstEnum = true;
      return;
    }
    case Kind.ModuleDeclaration: {
      if (!isIdentifier(node.name)) return;
      const content = namespaceContent(node);
      if (content === "types") return void lowering.typeNames.add(node.name.text);
      if (isAmbient(node)) return;
      const isErased = content === "const enums" && !lowering.options.isolatedModules;
      const traits: Traits = { role: "namespace", isErased, isExported: isExportedNamespace(node) };
      return void declareName(lowering, node.name.text, nameSpan(node.name), traits);
    }
    case Kind.InterfaceDeclaration:
    case Kind.TypeAliasDeclaration:
      if (lowering.scope === lowering.moduleScope) lowering.typeNames.add(node.name.text);
  }
}

/** The `B` of `namespace A.B` is exported without saying so. */
function isExportedNamespace(node: ts.ModuleDeclaration): boolean {
  return isExported(node) || (node.flags & NodeFlags.NestedNamespace) !== 0;
}

export function namespaceContent(node: ts.ModuleDeclaration): "types" | "const enums" | "values" {
  const { body } = node;
  if (body?.kind === Kind.ModuleDeclaration) return namespaceContent(body);
  const contents = (body?.kind === Kind.ModuleBlock ? body.statements : []).map((statement) => {
    switch (statement.kind) {
      case Kind.InterfaceDeclaration:
      case Kind.TypeAliasDeclaration:
        return "types";
      case Kind.ImportEqualsDeclaration:
        return isExported(statement) ? "values" : "types";
      case Kind.EnumDeclaration:
        return hasModifier(statement, Kind.ConstKeyword) ? "const enums" : "values";
      case Kind.ModuleDeclaration:
        return namespaceContent(statement as ts.ModuleDeclaration);
      default:
        return "values";
    }
  });
  if (contents.includes("values")) return "values";
  return contents.includes("const enums") ? "const enums" : "types";
}

function declareNamed(
  lowering: Lowering,
  node: ts.FunctionDeclaration | ts.ClassDeclaration | ts.EnumDeclaration,
  traits: Traits,
): Variable {
  traits.isExported = isExported(node);
  return declareName(lowering, node.name?.text ?? "default", declaredSpan(lowering, node), traits);
}

/** An anonymous default export has only the keyword to point at. */
export function declaredSpan(
  lowering: Lowering,
  node: ts.FunctionDeclaration | ts.ClassDeclaration | ts.EnumDeclaration,
): Span {
  if (node.name) return nameSpan(node.name);
  const keyword = node.modifiers?.find((modifier) => modifier.kind === Kind.DefaultKeyword);
  return lowering.keywordSpan(keyword ?? node, keyword ? "default" : "");
}

export function declareList(
  lowering: Lowering,
  list: ts.VariableDeclarationList,
  isExported: boolean,
): void {
  const traits: Traits = {
    role: "variable",
    isLexical: isBlockScoped(list),
    isExported,
    isReadonly: (list.flags & NodeFlags.Constant) !== 0,
  };
  for (const declaration of list.declarations) {
    for (const name of boundNames(declaration.name)) {
      declareName(lowering, name.text, nameSpan(name), traits);
    }
  }
}

/** A second declaration of a name merges with the first. */
export function declareName(
  lowering: Lowering,
  name: string,
  span: Span,
  traits: Traits,
): Variable {
  const { scope } = lowering;
  const { container } = scope;
  if (container === undefined) {
    return scope.own(name) ?? scope.add(name, new LocalVariable(lowering.frame));
  }
  const members = traits.isExported ? lowering.namespaceScopes.get(container) : undefined;
  const home = members ?? scope;
  const earlier = home.own(name);
  if (earlier?.kind === "own") {
    earlier.binding.isErased &&= traits.isErased ?? false;
    return earlier;
  }
  const binding = addBinding(lowering, container ? `${container}.${name}` : name, span, traits);
  if (members) {
    binding.namespace = { name: container, key: name };
    // An exported variable is nothing but the property.
    if (traits.role === "variable") binding.hasDeadZone = false;
  }
  return home.add(name, { kind: "own", binding });
}

function addBinding(lowering: Lowering, name: string, span: Span, traits: Traits): BindingFact {
  // Each declaration of a namespace has its own unexported names.
  let key = name;
  for (let count = 2; lowering.bindings.has(key); count++) key = `${name}~${count}`;
  const binding: BindingFact = {
    name: key,
    at: span.at,
    end: span.end,
    role: traits.role,
    hasDeadZone: (traits.isLexical ?? false) && lowering.options.target > ES5,
    hasInitializer: traits.role !== "variable",
    isErased: traits.isErased ?? false,
  };
  lowering.bindings.set(key, binding);
  if (traits.role === "variable") {
    binding.static = lowering.addStatic({
      id: lowering.uniqueId("static", name),
      name,
      at: span.at,
      end: span.end,
      home: "module",
      key,
      origin: "variable",
      holds: "unknown",
      isReadonly: traits.isReadonly ?? false,
      isPrivate: !traits.isExported,
    }).id;
  }
  return binding;
}

/** For a variable that turns out to be only another name for something. */
export function dropStatic(lowering: Lowering, binding: BindingFact): void {
  if (binding.static !== undefined) lowering.statics.delete(binding.static);
  // After a `delete`, V8 would keep it as a dictionary, and pack all facts more slowly.
  binding.static = undefined;
}
