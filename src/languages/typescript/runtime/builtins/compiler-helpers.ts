/** The helpers that compiled TypeScript imports from tslib. Inlined ones simply run as written. */
import { call } from "../../../../analysis/simulate/interpret/calls";
import { findCell, getMember, setPrototype } from "../../../../analysis/simulate/interpret/members";
import { keysOf } from "../../../../analysis/simulate/interpret/objects";
import { fail, plain } from "../../../../analysis/simulate/observe/uses";
import { Accessor } from "../../../../analysis/simulate/values/cell";
import {
  Closure,
  ExoticValue,
  MadeNative,
  Native,
  ObjectValue,
  UNKNOWN,
  type Value,
} from "../../../../analysis/simulate/values/values";
import { spreadOf } from "./functions";
import { inert, native, natives } from "./natives";
import { assign } from "./objects";

function isEsModule(exported: Value): boolean {
  return (
    exported instanceof ExoticValue ||
    (exported instanceof ObjectValue && findCell(exported, "__esModule") !== undefined)
  );
}

const extend = new Native((machine, _self, [type, base], site) => {
  const known = plain(base) === undefined ? fail(machine, base, { kind: "extends" }) : base;
  const prototype = getMember(machine, type, "prototype", site);
  if (type instanceof Closure && prototype instanceof ObjectValue && known !== null) {
    setPrototype(type, plain(known));
    setPrototype(prototype, plain(getMember(machine, known, "prototype", site)));
  }
  return undefined;
});

export const compilerHelpers = new Native(() => UNKNOWN, {
  __extends: extend,
  __metadata: native(() => inert),
  ...natives({
    __assign: assign,
    __importStar: (_machine, _self, [exported]) => exported,
    __importDefault: (_machine, _self, [exported]) => {
      if (isEsModule(exported)) return exported;
      const wrapper = new ObjectValue(undefined);
      wrapper.cell("default").value = exported;
      return wrapper;
    },
    __exportStar: (_machine, _self, [source, target]) => {
      if (!(target instanceof ObjectValue)) return undefined;
      const keys = keysOf(plain(source));
      if (keys.doubt) target.rest ??= UNKNOWN;
      for (const key of keys.values) {
        if (typeof key !== "string" || key === "default" || findCell(target, key)) continue;
        const getter = new MadeNative("export", [source, key], (machine, [from, name], _args, at) =>
          getMember(machine, from, name as string, at),
        );
        target.cell(key).value = new Accessor(getter, undefined);
      }
      return undefined;
    },
    __param: (_machine, _self, [index, decorator]) =>
      new MadeNative(
        "parameter",
        [index, decorator],
        (machine, [position, callee], [target, key], site) =>
          void call(machine, callee, undefined, [target, key, position], site),
      ),
    __decorate: (machine, _self, [decorators, target, ...member], site) => {
      const args = member.length > 0 ? [target, member[0], UNKNOWN] : [target];
      for (const decorator of spreadOf(decorators).reverse())
        call(machine, decorator, undefined, args, site);
      return target;
    },
  }),
});
