/**
 * Moves bound code from one program to the next, which costs a fraction of binding it again. The
 * code is copied where it names a declaration and shared elsewhere, so the old program stays valid.
 */
import type { TypeReference } from "../../../model/bound-code";
import type { CodeNode, Routine } from "../../../model/code";
import type { StaticSymbol, TypeSymbol } from "../../../model/program";
import type { Declarations } from "./declare-types";
import type { SourceFile } from "./source-file";

/** The two programs must have the same outline, so that their declarations pair up in order. */
export class CarryOver {
  private readonly twins = new Map<object, object>();

  constructor(before: Declarations, after: Declarations) {
    for (const [id, type] of after.types) {
      const old = before.types.get(id);
      if (!old) continue;
      this.twins.set(old, type).set(old.self, type.self);
      type.statics.forEach(({ symbol }, index) => this.pair(old.statics[index]?.symbol, symbol));
    }
    after.files.forEach(({ routines }, position) => {
      const old = before.files[position]?.routines ?? [];
      routines.forEach((routine, index) => this.pair(old[index], routine));
    });
  }

  /** Fills the routines of a file that has not changed, and adds those of its lambdas. */
  fill(file: SourceFile, old: SourceFile): void {
    for (const routine of old.routines) {
      const body = this.list(routine.body);
      const declared = file.routines[routine.index];
      if (!declared) file.routines.push({ ...routine, body });
      else {
        declared.body = body;
        declared.slotCount = routine.slotCount;
        declared.isGenerator = routine.isGenerator;
      }
    }
  }

  private pair(old: object | undefined, twin: object | undefined): void {
    if (old && twin) this.twins.set(old, twin);
  }

  private twinOf<Declared extends StaticSymbol | TypeSymbol | Routine>(old: Declared): Declared {
    const twin = this.twins.get(old);
    if (!twin) throw new Error(`${old.name} is missing from a program with the same outline.`);
    return twin as Declared;
  }

  private list<Item extends object>(items: Item[]): Item[] {
    let copy: Item[] | undefined;
    for (let index = 0; index < items.length; index++) {
      const item = this.node(items[index] as CodeNode) as Item;
      if (item !== items[index]) (copy ??= items.slice())[index] = item;
    }
    return copy ?? items;
  }

  private node(node: CodeNode): CodeNode {
    switch (node.kind) {
      case "literal":
      case "local":
      case "this":
      case "function":
        return node;
      case "static":
        return { ...node, symbol: this.twinOf(node.symbol), owner: this.type(node.owner) };
      case "invoke":
        return {
          ...node,
          target: this.twinOf(node.target),
          owner: this.type(node.owner),
          typeArguments: this.types(node.typeArguments),
          receiver: node.receiver && (this.node(node.receiver) as typeof node.receiver),
          args: this.list(node.args),
        };
      case "create": {
        const target = node.target && this.twinOf(node.target);
        return { ...node, type: this.type(node.type), target, args: this.list(node.args) };
      }
      case "library":
        return {
          ...node,
          typeArguments: this.types(node.typeArguments),
          args: this.list(node.args),
        };
      default:
        return this.children(node);
    }
  }

  /** For the nodes that name no declaration themselves, and for the cases and properties in them. */
  private children<Holder extends object>(holder: Holder): Holder {
    let copy: Holder | undefined;
    for (const key in holder) {
      const child = holder[key];
      if (typeof child !== "object" || child === null) continue;
      const moved = Array.isArray(child)
        ? this.list(child)
        : this.node(child as unknown as CodeNode);
      if (moved !== child) (copy ??= { ...holder })[key] = moved as typeof child;
    }
    return copy ?? holder;
  }

  private types(types: TypeReference[]): TypeReference[] {
    return types.length === 0 ? types : types.map((type) => this.type(type));
  }

  private type(type: TypeReference): TypeReference {
    // A variable's constraints would keep the whole old program in memory.
    if (type.kind === "parameter") return { kind: "parameter", name: type.name };
    if (type.kind === "external")
      return type.args.length === 0 ? type : { ...type, args: this.types(type.args) };
    const self = this.twins.get(type) as TypeReference | undefined;
    return self ?? { kind: "declared", type: this.twinOf(type.type), args: this.types(type.args) };
  }
}
