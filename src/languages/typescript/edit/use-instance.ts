import { ts } from "ts-morph";
import type { FileChange } from "../../../model/fixes";
import type { Finding } from "../../../model/results";
import { Refusal } from "../../editing/language-fixes";
import type { FixContext } from "./context";
import { Draft } from "./draft";
import type { Source } from "./source";
import { loadedSpecifier } from "./module-syntax";
import { hasModifier, isAccess, isStatic, unwrap } from "./syntax";

interface Accessor {
  source: Source;
  name: string;
  declaration: ts.Node;
  isMember: boolean;
  /** Absent when it is read and not called. */
  signature: ts.SignatureDeclaration | undefined;
}

/** Replaces a second `new` with the accessor that the finding's trace starts at. */
export function useInstance(context: FixContext, finding: Finding): FileChange[] {
  const draft = new Draft(context);
  const source = context.source(finding.location.file);
  const creation = ts.findAncestor(source.nodeAt(finding.location), ts.isNewExpression);
  const accessor = findAccessor(context, finding);
  if (!creation) throw new Refusal("The second instance is not made by 'new'.");
  refuseIfOwnObjectIsNeeded(creation, finding.subject);
  const { name, signature } = accessor;
  const args = creation.arguments ?? [];
  if (args.length > (signature?.parameters.length ?? 0)) {
    throw new Refusal(`The constructor is given arguments here, which '${name}' would not get.`);
  }
  const { Private, Protected } = ts.ModifierFlags;
  const flags = ts.getCombinedModifierFlags(accessor.declaration as ts.Declaration);
  if (flags & (Private | Protected) || name.startsWith("#"))
    throw new Refusal(`'${name}' is not public.`);

  const reference = accessor.isMember
    ? `${creation.expression.getText()}.${name}`
    : reach(draft, source, creation, accessor);
  const list = creation.arguments
    ? source.text.slice(creation.arguments.pos - 1, creation.end)
    : "()";
  const use = reference + (signature ? list : "");
  const code = givesPromise(accessor) ? awaited(creation, use, name) : use;
  const statement = ts.findAncestor(creation, ts.isStatement);
  const needsGuard =
    code.startsWith("(") &&
    statement?.pos === creation.pos &&
    source.followsOpenStatement(statement);
  draft.replaceNode(source, creation, needsGuard ? `;${code}` : code);
  return draft.changes();
}

function refuseIfOwnObjectIsNeeded({ parent }: ts.NewExpression, name: string): void {
  if (ts.isExpressionStatement(parent)) {
    throw new Refusal(`This ${name} is made only for what its constructor does.`);
  }
  if (ts.isVariableDeclaration(parent) && parent.parent.flags & ts.NodeFlags.Using) {
    throw new Refusal(
      `This ${name} is disposed afterwards, which must not happen to the shared one.`,
    );
  }
}

function findAccessor(context: FixContext, { trace: [step], subject }: Finding): Accessor {
  const source = step && context.source(step.location.file);
  const name = step && source?.nodeAt(step.location);
  if (!source || !name || !ts.isMemberName(name)) {
    throw new Refusal(`The shared ${subject} has no accessor that can be named here.`);
  }
  const declaration = name.parent;
  const { parent } = declaration;
  const assigned = ts.isBinaryExpression(parent) ? parent.right : undefined;
  const value =
    ts.isVariableDeclaration(declaration) || ts.isPropertyDeclaration(declaration)
      ? declaration.initializer
      : assigned;
  const callable = value ? unwrap(value) : declaration;
  const isCalled = ts.isFunctionLike(callable) && !ts.isGetAccessor(callable);
  const isMember =
    isStatic(declaration) ||
    (isAccess(declaration) && !/exports$/.test(declaration.expression.getText()));
  return {
    source,
    name: name.text,
    declaration,
    isMember,
    signature: isCalled ? callable : undefined,
  };
}

function givesPromise({ signature }: Accessor): boolean {
  if (!signature) return false;
  return (
    hasModifier(signature, ts.SyntaxKind.AsyncKeyword) ||
    /^Promise</.test(signature.type?.getText() ?? "")
  );
}

function awaited(creation: ts.NewExpression, use: string, name: string): string {
  const caller = ts.findAncestor(
    creation,
    (node) => ts.isFunctionLike(node) || ts.isClassElement(node),
  );
  if (!caller || !hasModifier(caller, ts.SyntaxKind.AsyncKeyword)) {
    throw new Refusal(`'${name}' gives a promise, and this code is not in an async function.`);
  }
  const { parent } = creation;
  return isAccess(parent) || (ts.isCallExpression(parent) && parent.expression === creation)
    ? `(await ${use})`
    : `await ${use}`;
}

/** A module's accessor is imported the way its class is, and in its place if that is used no more. */
function reach(
  draft: Draft,
  source: Source,
  creation: ts.NewExpression,
  accessor: Accessor,
): string {
  const { name } = accessor;
  const { project } = draft.context;
  const callee = creation.expression;
  const root = ts.isPropertyAccessExpression(callee) ? callee.expression : callee;
  const moduleOf = (node: ts.Node | undefined): string | undefined => {
    const statement = ts.findAncestor(node, ({ parent }) => parent === source.tree);
    const specifier = statement && loadedSpecifier(statement);
    return specifier === undefined ? undefined : project.resolve(source.path, specifier);
  };
  const offersAccessor = (node: ts.Node | undefined): boolean =>
    project.exportsName(moduleOf(node) ?? "", name);
  const [namesake] = source.declarationsOf(name, creation);
  if (namesake && (namesake === accessor.declaration || offersAccessor(namesake))) return name;

  const [binding] = source.declarationsOf(root.getText(), creation);
  if (!binding || namesake || !offersAccessor(binding)) {
    throw new Refusal(
      `'${name}' cannot be imported here from the module that the class comes from.`,
    );
  }
  if (root !== callee) return `${root.getText()}.${name}`;
  const local = ts.getNameOfDeclaration(binding as ts.Declaration);
  const isStillUsed = !local || !ts.isIdentifier(local) || source.referencesTo(local).length > 1;
  if (ts.isImportSpecifier(binding) || ts.isBindingElement(binding)) {
    draft.replace(
      source.path,
      isStillUsed ? binding.end : binding.getStart(),
      binding.end,
      isStillUsed ? `, ${name}` : name,
    );
  } else if (ts.isImportClause(binding) && !binding.namedBindings) {
    draft.replaceNode(source, binding, `${isStillUsed ? `${binding.getText()}, ` : ""}{ ${name} }`);
  } else {
    throw new Refusal(`'${name}' cannot be added to the import of the class.`);
  }
  return name;
}
