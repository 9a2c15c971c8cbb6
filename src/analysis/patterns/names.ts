/** What names say about intent, where the code alone cannot tell. */

/** "instance" for "Config._instance", "s_instance", "getInstance" and "get_Instance". */
export function bareName(qualified: string): string {
  const name = qualified.slice(qualified.lastIndexOf(".") + 1);
  return name
    .replace(/^(?:[#_$]+|[smgt]_)/, "")
    .replace(/^[gG]et(?=[A-Z_])/, "")
    .replace(/[_$]/g, "")
    .toLowerCase();
}

/** The name promises that there is no other instance. */
export function namesSoleInstance(name: string): boolean {
  return /^(?:(?:the|only|sole|single|singleton|unique|shared)?instance|singleton|inst)(?:async)?$/.test(
    bareName(name),
  );
}

/** The name offers one instance for all to use, whether or not there are others. */
export function namesSharedInstance(name: string): boolean {
  return (
    /instance$|singleton|^(?:shared|current|global|main)$/.test(bareName(name)) ||
    namesSoleInstance(name)
  );
}

/** The name offers a ready-made value, as `Default` and `Empty` do, so other instances are expected. */
export function namesPreset(name: string): boolean {
  return /default|empty|^(?:none|null|zero|identity|standard|invariant|fallback|root)/.test(
    bareName(name),
  );
}

export function namesConfiguration(name: string): boolean {
  return /^(?:init|config|setup|set|use|register|install|bootstrap|provide|create|start)/.test(
    bareName(name),
  );
}

export function namesFactory(name: string): boolean {
  return /^(?:create|make|build|new|init|configure|setup|connect|open)/.test(bareName(name));
}

const VALUE_CLASS =
  /^(?:Array|\w+(?:8|16|32|64)(?:Clamped)?Array|(?:Shared)?ArrayBuffer|DataView|RegExp|Regex|Date(?:Time(?:Offset)?)?|TimeSpan|Guid|Version|URL|Uri|\w*Error|\w*Exception|Object|Function|String|Boolean|Char|Byte|U?Int(?:16|32|64|Ptr)|Single|Double|Decimal|Nullable|Lock|Func|Action)$/;
const CONTAINER_CLASS =
  /^(?:(?:Weak)?(?:Map|Set|Ref)|Text(?:En|De)coder|Proxy|Intl\.\w+|\w*(?:List|Dictionary|HashSet|Queue|Stack|Bag)|StringBuilder)$/;

/** A standard class whose objects are plain values. */
export function isValueClass(name: string): boolean {
  return VALUE_CLASS.test(name);
}

/** A standard class that holds data, and stands for no service. */
export function isContainerClass(name: string): boolean {
  return CONTAINER_CLASS.test(name);
}

const DATA_FUNCTION =
  /^(?:Math|Date|Number|String|Array|Symbol|BigInt|Path|path|Enumerable)\b|^(?:parseInt|parseFloat|Boolean|JSON\.stringify)$|\.(?:map|filter|slice|concat|split|join|keys|values|entries|replace|trim|[tT]o(?:String|Array|List|Lower\w*|Upper\w*))$/;

/** A standard function whose result is a primitive or a list. */
export function givesData(name: string): boolean {
  return DATA_FUNCTION.test(name);
}
