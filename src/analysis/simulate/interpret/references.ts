import type { StaticAccess } from "../../../model/bound-code";
import type { Expression, Index, Local, Member, Name } from "../../../model/code";
import type { Machine } from "../machine";
import { readCell, writeCell } from "../observe/storage";
import { use } from "../observe/uses";
import { PENDING, type Cell } from "../values/cell";
import { ListValue } from "../values/lists";
import { ExoticValue, ObjectValue, UNKNOWN, type Value } from "../values/values";
import { evaluate, readLocal } from "./expressions";
import { getMember, keyOf, setMember } from "./members";
import { escape } from "./summaries";

/** Something that can be read and assigned, with its object and key evaluated once. */
export interface Reference {
  cell?: Cell | undefined;
  read(): Value;
  write(value: Value, isUpdate: boolean): void;
}

export function referenceTo(machine: Machine, target: Expression): Reference {
  switch (target.kind) {
    case "local":
      return new LocalReference(machine, target);
    case "name":
    case "static":
      return variableReference(machine, target);
    case "member":
    case "index": {
      const object =
        target.object.kind === "super" ? machine.frame.self : evaluate(machine, target.object);
      const key =
        target.kind === "member" ? target.name : keyOf(use(machine, evaluate(machine, target.key)));
      return key === undefined
        ? unknownProperty(machine, object, target)
        : new PropertyReference(machine, object, key, target);
    }
    default:
      evaluate(machine, target);
      return unknownTarget(machine);
  }
}

// These two are made for nearly every assignment, and cost less as classes than as closures.
class LocalReference implements Reference {
  private readonly storage: Cell;

  constructor(
    private readonly machine: Machine,
    private readonly target: Local,
  ) {
    this.storage = machine.frame.local(target.up, target.slot);
  }

  read(): Value {
    return readLocal(this.machine, this.target);
  }

  write(value: Value): void {
    this.machine.memory.write(this.storage, value);
  }
}

class PropertyReference implements Reference {
  readonly cell: Cell | undefined = undefined;

  constructor(
    private readonly machine: Machine,
    private readonly object: Value,
    private readonly key: string,
    private readonly target: Member | Index,
  ) {
    if (!(object instanceof ObjectValue) || object instanceof ExoticValue) return;
    this.cell =
      object.holder && target.kind === "member"
        ? machine.frame.scope.propertyCell?.(object, target)
        : object.find(key);
  }

  read(): Value {
    return getMember(this.machine, this.object, this.key, this.target);
  }

  write(value: Value, isUpdate: boolean): void {
    setMember(this.machine, this.object, this.key, value, this.target, isUpdate);
  }
}

function variableReference(machine: Machine, target: Name | StaticAccess): Reference {
  const { scope } = machine.frame;
  const cell = target.kind === "name" ? scope.cell?.(target) : machine.runtime.staticCell?.(target);
  return {
    cell,
    read() {
      if (target.kind === "name") return evaluate(machine, target);
      return cell ? readCell(machine, cell, target) : UNKNOWN;
    },
    write(value, isUpdate) {
      // Assigning in the dead zone fails just as reading does.
      if (target.kind === "name" && cell?.value === PENDING && scope.isDeadZone?.(target))
        evaluate(machine, target);
      if (cell) writeCell(machine, cell, value, target, isUpdate);
      else escape(machine, value);
    },
  };
}

function unknownProperty(machine: Machine, object: Value, site: Member | Index): Reference {
  return {
    read: () => UNKNOWN,
    write: (value) => {
      const stored = use(machine, value);
      if (object instanceof ListValue) object.replace(machine, object.items.values, UNKNOWN);
      else if (!(object instanceof ObjectValue)) setMember(machine, object, "…", stored, site);
      else if (!(object instanceof ExoticValue)) object.rest ??= UNKNOWN;
    },
  };
}

function unknownTarget(machine: Machine): Reference {
  return { read: () => UNKNOWN, write: (value) => escape(machine, value) };
}
