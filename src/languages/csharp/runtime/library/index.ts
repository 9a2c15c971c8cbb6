/** The parts of the .NET class library that run callbacks, hold values, block or do I/O. */
import { call } from "../../../../analysis/simulate/interpret/calls";
import { evaluateArguments } from "../../../../analysis/simulate/interpret/expressions";
import { yieldItems } from "../../../../analysis/simulate/interpret/generators";
import { emptinessOf } from "../../../../analysis/simulate/interpret/operators";
import { escape } from "../../../../analysis/simulate/interpret/summaries";
import { noteHazard } from "../../../../analysis/simulate/observe/hazards";
import { fail, plain, probe, use } from "../../../../analysis/simulate/observe/uses";
import { Items } from "../../../../analysis/simulate/values/cell";
import {
  INPUT,
  isCallable,
  Native,
  ObjectValue,
  UNKNOWN,
  unknownFrom,
  type Value,
} from "../../../../analysis/simulate/values/values";
import type { Create, LibraryCall } from "../../../../model/bound-code";
import type { Process } from "../process";
import type { RuntimeType } from "../runtime-types";
import { createCollection, useCollection } from "./collections";
import { createLazy, useLazy } from "./lazy";
import type { LibraryModel, LibraryUse } from "./library-call";
import { useQuery } from "./queries";
import { useReflection } from "./reflection";
import { accessAtomically, useThreading } from "./threading";
import { useTypeTest } from "./type-tests";

const IO_CALLS =
  /^(?:File\.(?!Exists)|Directory\.(?:Create|Delete|Enumerate|GetFiles|GetDirectories|Move)|Dns\.|WebClient\.(?:Download|Upload)|HttpClient\.(?:Get|Post|Put|Send)|\w+Connection\.Open|X(?:ml)?Document\.Load|Assembly\.Load|Process\.Start|Registry(?:Key)?\.(?:Open|Get))/;
const IO_TYPES = /^(?:FileStream|TcpClient|FileSystemWatcher)$/;
const INPUT_TYPES =
  /^(?:Environment|DateTime|DateTimeOffset|Random|Console|File|Directory|OperatingSystem|RuntimeInformation|AppContext|Debugger|ConfigurationManager)$/;
/** They only look at what they are given. */
const INERT_TYPES = /^(?:Console|Debug|Trace|String|StringBuilder|Math|Convert|Object|GC|Monitor)$/;

const MODELS: LibraryModel[] = [
  useLazy,
  useCollection,
  useQuery,
  useTypeTest,
  useReflection,
  useThreading,
];

export function callLibrary(process: Process, node: LibraryCall): Value {
  const { machine } = process;
  const atomic = accessAtomically(process, node);
  if (atomic !== undefined) return atomic;
  const dot = node.operation.lastIndexOf(".");
  const type = node.operation.slice(0, Math.max(dot, 0));
  const member = node.operation.slice(dot + 1);
  const given = evaluateArguments(machine, node.args);
  const tested = testOrCombine({ process, machine, node, type, member, args: given });
  if (tested !== undefined) return tested;
  const [first] = given;
  if (plain(first) === null && (node.hasReceiver || type === "Enumerable") && type !== "Nullable") {
    return fail(
      machine,
      first,
      node.hasReceiver ? { kind: "member", key: member } : { kind: "argument" },
    );
  }
  const args = given.map((arg) => use(machine, arg));
  for (const model of MODELS) {
    const result = model({ process, machine, node, type, member, args });
    if (result !== undefined) return result;
  }
  if (IO_CALLS.test(node.operation)) noteHazard(machine, "io", node.operation, node);
  machine.branches.possibleThrows++;
  if (!INERT_TYPES.test(type)) for (const arg of args) escape(machine, arg);
  return INPUT_TYPES.test(type)
    ? INPUT
    : unknownFrom(...args.map((arg) => (arg instanceof ObjectValue ? arg.rest : arg)));
}

export function createExternal(
  process: Process,
  type: RuntimeType,
  given: Value[],
  node: Create,
): Value {
  const { machine } = process;
  const args = given.map((arg) => use(machine, arg));
  const known =
    createLazy(process, type, args, node) ?? createCollection(process, type, args, node);
  if (known) return known;
  const [first] = args;
  if (
    args.length === 1 &&
    isCallable(first) &&
    /^(?:Func|Action|Predicate|\w*Handler)$/.test(type.name)
  )
    return first;
  const opensFile = /^Stream(?:Reader|Writer)$/.test(type.name) && typeof first === "string";
  if (opensFile || IO_TYPES.test(type.name)) noteHazard(machine, "io", `new ${type.name}`, node);
  for (const arg of args) escape(machine, arg);
  return Object.assign(new ObjectValue(undefined), {
    rest: INPUT_TYPES.test(type.name) ? INPUT : UNKNOWN,
  });
}

/** Members that accept null, so that an early read handed to them is a probe. */
function testOrCombine({ machine, node, args: [first, second] }: LibraryUse): Value {
  switch (node.operation) {
    case "String.IsNullOrEmpty":
    case "String.IsNullOrWhiteSpace": {
      const text = probe(machine, first);
      return text === null || (typeof text === "string" ? text.trim() === "" : unknownFrom(text));
    }
    case "Nullable.HasValue": {
      const isEmpty = emptinessOf(probe(machine, first));
      return typeof isEmpty === "boolean" ? !isEmpty : isEmpty;
    }
    case "Nullable.Value":
      return plain(first) === null ? fail(machine, first, { kind: "member", key: "Value" }) : first;
    case "Nullable.GetValueOrDefault":
      return probe(machine, first) ?? second ?? UNKNOWN;
    case "Object.Equals":
    case "Object.ReferenceEquals":
      return node.hasReceiver
        ? undefined
        : unknownFrom(probe(machine, first), probe(machine, second));
    case "ArgumentNullException.ThrowIfNull":
      return plain(first) === null ? fail(machine, first, { kind: "argument" }) : UNKNOWN;
    case "Delegate.Combine":
      return combine(probe(machine, first), use(machine, second));
    case "yield":
      yieldItems(machine, new Items([first]));
      return UNKNOWN;
    default:
      return undefined;
  }
}

function combine(first: Value, second: Value): Value {
  if (first === null || second === null) return first ?? second;
  return new Native((machine, self, args, site) => {
    call(machine, first, self, args, site);
    return call(machine, second, self, args, site);
  });
}
