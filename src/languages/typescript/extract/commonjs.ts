/** Reads a CommonJS module's exports off its lowered code, whether people or compilers wrote it. */
import type { Call, Expression, ObjectLiteral, Span, Statement } from "../../../model/code";
import { WHOLE_EXPORTS } from "../facts";
import { calleeName, finalValue, isModuleExports, isNamed } from "../name-chains";
import { addCommonJsExport, type ExportWrite } from "./commonjs-exports";
import { makePublic } from "./exports";
import type { Lowering } from "./lowering";
import { markImplicit } from "./nodes";

export function isStarHelper(name: string): boolean {
  return name === "__exportStar" || name === "__export";
}

export function collectCommonJsExports(lowering: Lowering, topLevel: readonly Statement[]): void {
  new ExportCollector(lowering, topLevel).collect();
}

/** esbuild lists the exports in a call of `__export`, and then assigns their holder. */
function isBundlerExports(value: Expression): boolean {
  return value.kind === "call" && calleeName(value) === "__toCommonJS";
}

class ExportCollector {
  private readonly writes = new Map<string, ExportWrite[]>();
  private readonly liveExports = new Set<string>();
  /** The variable that each assignment initializes, as in `const a = exports.a = value`. */
  private readonly holders = new Map<Expression, Expression>();

  constructor(
    private readonly lowering: Lowering,
    private readonly topLevel: readonly Statement[],
  ) {}

  collect(): void {
    for (const statement of this.topLevel) {
      if (statement.kind === "declare" && statement.target.kind === "name" && statement.value) {
        this.holders.set(statement.value, statement.target);
      } else if (statement.kind === "evaluate" && statement.value.kind === "call") {
        this.readCall(statement.value);
      }
    }
    for (const { write, routine } of this.lowering.propertyWrites) {
      const { target } = write;
      if (target.kind !== "member") continue;
      const isWhole = isModuleExports(target) && !this.lowering.bindings.has("module");
      if (!isWhole && !this.isExportsObject(target.object)) continue;
      const value = finalValue(write.value);
      if (isWhole && value.kind === "require") this.addStar(value);
      if (isWhole && value.kind === "object") this.readObject(value);
      else if (!isWhole || !isBundlerExports(value)) {
        this.add(isWhole ? WHOLE_EXPORTS : target.name, {
          span: target,
          target,
          value: this.holders.get(write) ?? write.value,
          routine: routine.index,
          isCertain: routine.index === 0 && !write.operator,
        });
      }
    }
    for (const [name, writes] of this.writes) {
      // tsc assigns `undefined` to a re-export before it defines the getter.
      if (!this.liveExports.has(name)) addCommonJsExport(this.lowering, name, writes);
      else for (const { target } of writes) if (target) markImplicit(target);
    }
  }

  private isExportsObject(object: Expression): boolean {
    if (isModuleExports(object)) return true;
    if (!isNamed(object, "exports")) return false;
    const binding = this.lowering.bindings.get("exports");
    const value = binding && this.lowering.declared.get(binding);
    return !binding || (value?.kind === "assign" && isModuleExports(value.target));
  }

  private add(name: string, write: ExportWrite): void {
    if (name === "__esModule") return;
    const writes = this.writes.get(name);
    if (writes) writes.push(write);
    else this.writes.set(name, [write]);
  }

  private addValue(name: string, value: Expression, span: Span, routine = 0): void {
    this.add(name, { span, value, routine, isCertain: true });
  }

  private readObject({ properties }: ObjectLiteral): void {
    for (const property of properties) {
      const { role, key, value } = property;
      const span = this.lowering.keySpans.get(property);
      if (role === "spread") this.addStar(value);
      else if (typeof key !== "string" || !span) continue;
      else if (role === "value") this.addValue(key, value, span);
      else if (role === "getter") this.addGetter(key, value, span);
    }
  }

  /** A getter that only returns a variable is a live export of it. */
  private addGetter(name: string, getter: Expression, span: Span): void {
    if (getter.kind !== "function") return;
    const [only, ...others] = this.lowering.facts.routines[getter.routine]?.body ?? [];
    const value = only?.kind === "return" && others.length === 0 ? only.value : undefined;
    if (value?.kind === "name" || value?.kind === "member") {
      markImplicit(value);
      this.liveExports.add(name);
      if (value.kind === "name") makePublic(this.lowering, value.name);
      this.lowering.facts.exports.push({ kind: "alias", name, value, routine: getter.routine });
    } else {
      this.addValue(name, getter, span);
    }
  }

  private addStar(value: Expression | undefined): void {
    const binding = value?.kind === "name" ? this.lowering.bindings.get(value.name) : undefined;
    const source = binding ? this.lowering.declared.get(binding) : value;
    if (source?.kind === "require") this.lowering.facts.starExports.push(source.request);
  }

  private readCall(call: Call): void {
    const [first, second, third] = call.args;
    const name = calleeName(call);
    if (!first) return;
    if (name === "__export" && second?.kind === "object") {
      // esbuild: __export(target, { name: () => variable })
      for (const { key, value } of second.properties) {
        if (typeof key === "string") this.addGetter(key, value, call);
      }
    } else if (isStarHelper(name)) {
      this.addStar(first);
    } else if (name === "__reExport") {
      this.addStar(second);
    } else if (name === "forEach") {
      this.readBabelStar(call);
    } else if (name === "assign" && this.isExportsObject(first)) {
      for (const source of call.args.slice(1)) {
        if (source.kind === "object") this.readObject(source);
        else this.addStar(source);
      }
    } else if (name === "defineProperty" && this.isExportsObject(first)) {
      if (second?.kind !== "literal" || third?.kind !== "object") return;
      const getter = third.properties.find(({ key }) => key === "get");
      if (getter) this.addGetter(String(second.value), getter.value, call);
    }
  }

  /** Object.keys(_module).forEach(function (key) { if (key === "default" ... */
  private readBabelStar({ callee, args: [callback] }: Call): void {
    const keys = callee.kind === "member" ? callee.object : undefined;
    if (keys?.kind !== "call" || calleeName(keys) !== "keys") return;
    if (callback?.kind !== "function") return;
    const last = this.lowering.facts.routines[callback.routine]?.body.at(-1);
    const copy = last?.kind === "evaluate" ? last.value : undefined;
    const destination =
      copy?.kind === "call"
        ? copy.args[0]
        : copy?.kind === "assign" && copy.target.kind === "index"
          ? copy.target.object
          : undefined;
    if (destination && this.isExportsObject(destination)) this.addStar(keys.args[0]);
  }
}
