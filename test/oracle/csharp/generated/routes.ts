/**
 * Ways from an initializer to a read. Each takes a string expression, and gives another with the
 * declarations that it needs. `#` stands for a number that keeps their names apart.
 */
export interface Route {
  expression: string;
  /** Goes into the type whose initializer takes the route. */
  member?: string;
  /** Goes beside it. */
  type?: string;
}

type Routes = Record<string, (inner: string) => Route>;

const member = (expression: string, text: string): Route => ({ expression, member: text });
const type = (expression: string, text: string): Route => ({ expression, type: text });

/** These evaluate the expression at once. */
export const IMMEDIATE: Routes = {
  method: (e) => member("Make#()", `static string Make#() { return ${e}; }`),
  getter: (e) => member("Text#", `static string Text# => ${e};`),
  helper: (e) => type("Help#.Get()", `static class Help# { public static string Get() => ${e}; }`),
  overload: (e) =>
    member("Pick#(1)", `static string Pick#(string s) => s;\nstatic string Pick#(int n) => ${e};`),
  generic: (e) => member("Any#<int>()", `static string Any#<T>() => ${e};`),
  outParameter: (e) =>
    member(
      `(Try#(out var found#) ? found# : "none")`,
      `static bool Try#(out string found) { found = ${e}; return true; }`,
    ),
  localFunction: (e) =>
    member("Outer#()", `static string Outer#() { return Inner(); string Inner() => ${e}; }`),
  constructor: (e: string) =>
    type("new Made#().Text", `class Made# { public string Text; public Made#() { Text = ${e}; } }`),
  chainedConstructor: (e) =>
    type(
      "new Made#().Text",
      `class Made# { public string Text; public Made#() : this(${e}) { } Made#(string t) => Text = t; }`,
    ),
  instanceField: (e) => type("new Made#().Text", `class Made# { public string Text = ${e}; }`),
  autoProperty: (e) =>
    type("new Made#().Text", `class Made# { public string Text { get; } = ${e}; }`),
  baseField: (e) =>
    type("new Sub#().Text", `class Base# { public string Text = ${e}; }\nclass Sub# : Base# { }`),
  overrideFromBase: (e) =>
    type(
      "new Sub#().Text",
      `abstract class Base# { public string Text; protected Base#() { Text = Name(); } protected abstract string Name(); }
class Sub# : Base# { protected override string Name() => ${e}; }`,
    ),
  primaryConstructor: (e) =>
    type("new Made#(1).Text", `class Made#(int n) { public string Text = n + ${e}; }`),
  record: (e) =>
    type("new Made#(1).Text", `record Made#(int N) { public string Text { get; } = ${e}; }`),
  struct: (e) =>
    type(
      "new Made#(1).Text",
      `struct Made# { public string Text; public Made#(int n) { Text = ${e}; } }`,
    ),
  interface: (e) =>
    type(
      "((IText#)new Text#()).Get()",
      `interface IText# { string Get(); }\nclass Text# : IText# { string IText#.Get() => ${e}; }`,
    ),
  setter: (e) =>
    type(
      "new Made# { Size = 1 }.Text",
      `class Made# { public string Text; public int Size { set => Text = ${e}; } }`,
    ),
  indexer: (e) => type("new Table#()[0]", `class Table# { public string this[int at] => ${e}; }`),
  operator: (e) =>
    type(
      "(new Sum#() + 1)",
      `class Sum# { public static string operator +(Sum# left, int right) => ${e}; }`,
    ),
  conversion: (e) =>
    type(
      "((string)new Word#())",
      `class Word# { public static implicit operator string(Word# word) => ${e}; }`,
    ),
  extension: (e) =>
    type("1.Spell#()", `static class More# { public static string Spell#(this int n) => ${e}; }`),
  toText: (e) =>
    type(`$"{new Word#()}"`, `class Word# { public override string ToString() => ${e}; }`),
  collectionAdd: (e) =>
    type(
      "new Bag# { 1 }.Text",
      `class Bag# : System.Collections.IEnumerable { public string Text; public void Add(int n) => Text = ${e}; public System.Collections.IEnumerator GetEnumerator() => null; }`,
    ),
  eventAccessor: (e) =>
    type(
      "Bus#.Join()",
      `static class Bus# { static string text; static event Action Fired { add { text = ${e}; } remove { } } public static string Join() { Fired += () => { }; return text; } }`,
    ),
  dispose: (e) =>
    type(
      "Scope#.Run()",
      `class Scope# : IDisposable { static string text; public void Dispose() { text = ${e}; } public static string Run() { using (new Scope#()) { } return text; } }`,
    ),
  lambda: (e) => ({ expression: `((Func<string>)(() => ${e}))()` }),
  callback: (e) => member(`Run#(() => ${e})`, "static string Run#(Func<string> make) => make();"),
  methodGroup: (e) =>
    member(
      "Run#(Make#)",
      `static string Run#(Func<string> make) => make.Invoke();\nstatic string Make#() => ${e};`,
    ),
  query: (e) => ({ expression: `new[] { 1, 2 }.Select(n# => ${e}).ToList()[0]` }),
  querySyntax: (e) => ({ expression: `(from n# in Enumerable.Range(0, 2) select ${e}).First()` }),
  joined: (e) => ({ expression: `string.Join(",", new List<int> { 1 }.Select(n# => ${e}))` }),
  iterator: (e) =>
    member("Items#().ToArray()[0]", `static IEnumerable<string> Items#() { yield return ${e}; }`),
  lazyValue: (e) => ({ expression: `new Lazy<string>(() => ${e}).Value` }),
  getOrAdd: (e) => ({
    expression: `new System.Collections.Concurrent.ConcurrentDictionary<int, string>().GetOrAdd(1, key# => ${e})`,
  }),
  beforeAwait: (e) =>
    member("Load#().Result", `static async Task<string> Load#() { return ${e}; }`),
  loop: (e) =>
    member(
      "Loop#()",
      `static string Loop#() { var text = "x"; for (var i = 0; i < 2; i++) text += ${e}; return text; }`,
    ),
  each: (e) =>
    member(
      "Each#([1, 2])",
      `static string Each#(int[] all) { var text = "x"; foreach (var n in all) text += ${e}; return text; }`,
    ),
  finalizer: (e) =>
    member(
      "Last#()",
      `static string Last#() { string text; try { } finally { text = ${e}; } return text; }`,
    ),
  switchArm: (e) =>
    member(
      "Arm#(2)",
      `static string Arm#(int n) => n switch { 1 => "one", 2 => ${e}, _ => "many" };`,
    ),
  tuple: (e) => ({ expression: `(${e}, 1).Item1` }),
  interpolation: (e) => ({ expression: `$"<{(${e})}>"` }),
};

/** These look the same, but never evaluate it during initialization. */
export const NEVER: Routes = {
  storedLambda: (e) => ({ expression: `((Func<string>)(() => ${e})).GetType().Name` }),
  keptCallback: (e) =>
    member(
      `Keep#(() => ${e})`,
      `static Func<string> kept#;\nstatic string Keep#(Func<string> make) { kept# = make; return "kept"; }`,
    ),
  unaskedLazy: (e) => ({ expression: `new Lazy<string>(() => ${e}).IsValueCreated.ToString()` }),
  unaskedQuery: (e) => ({ expression: `new[] { 1 }.Select(n# => ${e}).GetType().Name` }),
  emptyQuery: (e) => ({
    expression: `("x" + new List<int>().Select(n# => ${e}).ToList().Count)`,
  }),
  unaskedIterator: (e) =>
    member("Items#().GetType().Name", `static IEnumerable<string> Items#() { yield return ${e}; }`),
  secondItem: (e) =>
    member(
      "Items#().First()",
      `static IEnumerable<string> Items#() { yield return "first"; yield return ${e}; }`,
    ),
  afterAwait: (e) =>
    member(
      "Load#().GetType().Name",
      `static async Task<string> Load#() { await new TaskCompletionSource().Task; return ${e}; }`,
    ),
  handler: (e) =>
    member(
      "Listen#()",
      `static event Action Fired#;\nstatic string Listen#() { Fired# += () => Console.WriteLine(${e}); return "on"; }`,
    ),
  otherOverload: (e) =>
    member(
      `Pick#("s")`,
      `static string Pick#(string s) => s;\nstatic string Pick#(int n) => ${e};`,
    ),
  overridden: (e) =>
    type(
      "((Base#)new Sub#()).Name()",
      `class Base# { public virtual string Name() => ${e}; }\nclass Sub# : Base# { public override string Name() => "sub"; }`,
    ),
  hidden: (e) =>
    type(
      "((Base#)new Sub#()).Name()",
      `class Base# { public string Name() => "base"; }\nclass Sub# : Base# { public new string Name() => ${e}; }`,
    ),
  otherImplementation: (e) =>
    type(
      "((IText#)new Used#()).Get()",
      `interface IText# { string Get(); }\nclass Used# : IText# { public string Get() => "used"; }\nclass Unused# : IText# { public string Get() => ${e}; }`,
    ),
  unreadProperty: (e) =>
    type(
      "new Made#().Name",
      `class Made# { public string Name = "made"; public string Text => ${e}; }`,
    ),
  defaultArgument: (e) =>
    member("Flag#()", `static string Flag#(bool isOn = false) => isOn ? ${e} : "off";`),
  namedArgument: (e) =>
    member(
      "Flag#(second: false, first: true)",
      `static string Flag#(bool first, bool second) => second ? ${e} : "off";`,
    ),
  otherArm: (e) =>
    member("Arm#(3)", `static string Arm#(int n) => n switch { 2 => ${e}, _ => "many" };`),
  otherEnumCase: (e) =>
    member(
      "Case#(Mode#.Fast)",
      `enum Mode# { Slow, Fast }\nstatic string Case#(Mode# mode) { switch (mode) { case Mode#.Slow: return ${e}; default: return "fast"; } }`,
    ),
  otherType: (e) =>
    member("Kind#(1)", `static string Kind#(object value) => value is string ? ${e} : "other";`),
  integerDivision: (e) =>
    member("Half#(1)", `static string Half#(int n) => n / 2 > 0 ? ${e} : "none";`),
  shortCircuit: (e) => member(`Or#("given")`, `static string Or#(string given) => given ?? ${e};`),
  unusedHandler: (e) =>
    member("Safe#()", `static string Safe#() { try { return "safe"; } catch { return ${e}; } }`),
};
