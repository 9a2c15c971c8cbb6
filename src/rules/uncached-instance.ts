import { namesSoleInstance } from "../analysis/patterns/names";
import type { Origin } from "../analysis/patterns/origins";
import { placeIn } from "../analysis/patterns/path-state";
import type { StaticProfile } from "../analysis/patterns/profile";
import type { Routine } from "../model/code";
import type { FileFacts } from "../model/facts";
import type { Place } from "../model/program";
import type { Report, Rule } from "../model/rule";
import { type RuleContext, stepAt } from "./context";

export const uncachedInstance: Rule<RuleContext> = {
  id: "uncached-instance",
  summary: "A singleton accessor makes an instance and never stores it.",
  check(context) {
    const withStorage = context.profiles
      .filter(({ uncached }) => uncached.length > 0)
      .flatMap((profile) => profile.uncached.map((made) => reportUnstored(made, profile)));
    const withoutStorage = context.program.files
      .flatMap(instanceAccessorsIn)
      .flatMap((routine) => findStorageless(routine, context));
    const isNew = ({ place }: Report): boolean =>
      !withStorage.some(
        (report) => report.place.file === place.file && report.place.at === place.at,
      );
    return [...withStorage, ...withoutStorage.filter(isNew)];
  },
};

function reportUnstored(made: Origin, { symbol }: StaticProfile): Report {
  const place = placeOf(made);
  return {
    severity: "warning",
    subject: { name: symbol.name, static: symbol },
    message: `'${made.routine.name}' makes a new object when '${symbol.name}' is empty, but never stores it there. The next call finds it empty again, so callers never share an instance.`,
    place,
    steps: [
      stepAt(symbol, `'${symbol.name}' starts empty`),
      stepAt(place, `The new object is not assigned to '${symbol.name}'`),
    ],
  };
}

/** `static X Instance => new X();`, which is one character away from a field that keeps it. */
function findStorageless(
  routine: Routine,
  { references, origins, flows, census }: RuleContext,
): Report[] {
  const type = references.ownerOf(routine);
  const [made, ...others] = origins.ofResult(routine);
  if (!type || made?.kind !== "instance" || made.type !== type || made.routine !== routine)
    return [];
  if (others.length > 0 || flows.of(routine).stores.size > 0 || !census.hasState(type)) return [];
  const place = placeOf(made);
  return [
    {
      severity: "warning",
      subject: { name: routine.name },
      message: `'${routine.name}' makes a new ${type.name} every time and stores it nowhere, so callers never share an instance.`,
      place,
      steps: [
        stepAt(routine, `'${routine.name}' runs on every use`),
        stepAt(place, "The new object is returned without being stored"),
      ],
    },
  ];
}

const accessorsByFile = new WeakMap<FileFacts, Routine[]>();

function instanceAccessorsIn(file: FileFacts): Routine[] {
  let accessors = accessorsByFile.get(file);
  if (!accessors) accessorsByFile.set(file, (accessors = file.routines.filter(isInstanceAccessor)));
  return accessors;
}

function isInstanceAccessor({ isStatic, role, parameterCount, name }: Routine): boolean {
  const isMember = isStatic === true && (role === "getter" || role === "method");
  return isMember && parameterCount === 0 && namesSoleInstance(name);
}

function placeOf({ node, routine }: Origin): Place {
  return placeIn(routine, "at" in node ? node : routine);
}
