/** JavaScript declares statics and methods by assigning them. */
import type { Assign, Expression, Member, Routine } from "../../../model/code";
import type { BindingFact, ClassFact } from "../facts";
import { finalValue } from "../name-chains";
import { joinType } from "./functions";
import { holdsOfValue } from "./holdings";
import type { Lowering } from "./lowering";

const FUNCTION_PROPERTIES = new Set(["prototype", "__proto__"]);

export function collectAssignedMembers(lowering: Lowering): void {
  new MemberCollector(lowering).collect();
}

class MemberCollector {
  private readonly classes = new Map<string, ClassFact>();
  /** Static members that exist, as "<owner's id> <key>". */
  private readonly known = new Set<string>();

  constructor(private readonly lowering: Lowering) {
    for (const type of lowering.facts.classes) {
      this.classes.set(type.id, type);
      for (const { name, isStatic } of type.methods) {
        if (isStatic) this.known.add(`${type.id} ${name}`);
      }
    }
    for (const { owner, key } of lowering.statics.values()) {
      if (owner !== undefined) this.known.add(`${owner} ${key}`);
    }
  }

  collect(): void {
    const { bindings, propertyWrites } = this.lowering;
    for (const binding of bindings.values()) this.noteConstructor(binding);
    // The top level first: it gives the initializers, and tells which functions are methods.
    for (const { write, routine } of propertyWrites)
      if (routine.index === 0) this.read(write, routine);
    this.passOwnersToLambdas();
    for (const { write, routine } of propertyWrites)
      if (routine.index > 0) this.read(write, routine);
  }

  /** A capitalized function that uses `this` or has a prototype is a class in all but syntax. */
  private noteConstructor(binding: BindingFact): void {
    const declared = this.lowering.declared.get(binding);
    const value = declared && finalValue(declared);
    if (value?.kind === "class") binding.type = value.type;
    const routine = this.routineOf(declared);
    if (routine && this.lowering.routinesUsingThis.has(routine)) this.constructorType(binding);
  }

  private constructorType(binding: BindingFact): ClassFact | undefined {
    const routine = this.routineOf(this.lowering.declared.get(binding));
    const { name, at, end } = binding;
    if (routine?.role !== "function" || !/^[_$]*[A-Z]/.test(name)) return undefined;
    const type: ClassFact = {
      id: this.lowering.uniqueId("type", name),
      name,
      at,
      end,
      routine: 0,
      methods: [],
      typeParameters: [],
      isOwnTypeArgument: false,
      isAbstract: false,
    };
    binding.type = routine.owner = type.id;
    this.lowering.facts.classes.push(type);
    this.classes.set(type.id, type);
    return type;
  }

  private routineOf(expression: Expression | undefined): Routine | undefined {
    let value = expression && finalValue(expression);
    if (value?.kind === "local") value = value.alias;
    return value?.kind === "function" ? this.lowering.facts.routines[value.routine] : undefined;
  }

  private passOwnersToLambdas(): void {
    const { routines } = this.lowering.facts;
    for (const routine of routines) {
      if (routine.role === "lambda") joinType(routine, routines[routine.parent ?? 0]);
    }
  }

  private read(write: Assign, routine: Routine): void {
    const { target } = write;
    if (target.kind !== "member" || target.implicit) return;
    const { object } = target;
    if (object.kind === "this" && !routine.isStatic) return;
    if (routine.index === 0 && object.kind === "member" && object.name === "prototype") {
      return this.addMethod(this.prototypeOwner(object), target.name, write.value, false);
    }
    if (routine.index === 0 && target.name === "prototype") {
      const type = this.prototypeOwner(target);
      for (const { key, value } of write.value.kind === "object" ? write.value.properties : []) {
        if (typeof key === "string") this.addMethod(type, key, value, false);
      }
      return;
    }
    const type = this.classOf(object, routine);
    if (type && !FUNCTION_PROPERTIES.has(target.name)) this.addStatic(type, target, write, routine);
  }

  private prototypeOwner({ object }: Member): ClassFact | undefined {
    const binding = object.kind === "name" ? this.lowering.bindings.get(object.name) : undefined;
    return binding && (this.classes.get(binding.type ?? "") ?? this.constructorType(binding));
  }

  private addMethod(
    type: ClassFact | undefined,
    name: string,
    value: Expression,
    isStatic: boolean,
  ): void {
    const routine = this.routineOf(value);
    if (!type || !routine) return;
    // An arrow function has no `this` of its own, so it is listed but does not join the type.
    if (routine.role !== "lambda") joinType(routine, { owner: type.id, isStatic });
    type.methods.push({ name, routine: routine.index, isStatic });
  }

  private classOf(object: Expression, routine: Routine): ClassFact | undefined {
    switch (object.kind) {
      case "name":
        return this.classes.get(this.lowering.bindings.get(object.name)?.type ?? object.name);
      case "local": {
        let declaring: Routine | undefined = routine;
        for (let up = object.up; up > 0; up--) {
          declaring = this.lowering.facts.routines[declaring?.parent ?? 0];
        }
        return object.alias && declaring && this.classOf(object.alias, declaring);
      }
      case "this":
        return routine.isStatic ? this.classes.get(routine.owner ?? "") : undefined;
      case "member":
        return object.name === "constructor" && object.object.kind === "this" && !routine.isStatic
          ? this.classes.get(routine.owner ?? "")
          : undefined;
      default:
        return undefined;
    }
  }

  private addStatic(type: ClassFact, target: Member, write: Assign, routine: Routine): void {
    const { name: key, at, end } = target;
    if (this.known.has(`${type.id} ${key}`)) return;
    this.known.add(`${type.id} ${key}`);
    const isInitializer = routine.index === 0 && !write.operator;
    if (isInitializer && this.routineOf(write.value)) {
      return this.addMethod(type, key, write.value, true);
    }
    if (isInitializer) target.implicit = true;
    const ownerName = type.id.slice(this.lowering.facts.path.length + 1);
    this.lowering.addStatic({
      id: this.lowering.uniqueId("static", `${ownerName}.${key}`),
      name: `${type.name}.${key}`,
      at,
      end,
      home: "type",
      owner: type.id,
      key,
      origin: isInitializer ? "property" : "slot",
      holds: holdsOfValue(write.value),
      isReadonly: false,
      isPrivate: false,
    });
  }
}
