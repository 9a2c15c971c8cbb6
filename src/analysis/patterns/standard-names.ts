/** What is known of the classes and functions of standard and common libraries, by name. */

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

/** How WPF, Avalonia, Windows Forms, WinUI, MAUI and Visual Studio ask whether this is the UI thread. */
export function checksThread(name: string): boolean {
  return /\.(?:CheckAccess|VerifyAccess|InvokeRequired|HasThreadAccess|IsMainThread|ThrowIfNotOnUIThread)$/.test(
    name,
  );
}

/** Its name may sound like a factory's, as `Object.create` does, but it makes no service. */
export function isPlatformFunction(name: string): boolean {
  return /^(?:Object|Array|Symbol|document)\./.test(name);
}

/** Packages whose default export is a factory, so that the call's name says nothing. */
export function isPackageFactory(name: string): boolean {
  return /^(?:express|fastify|pino|knex|mitt|postgres|drizzle|io)$/i.test(name);
}
