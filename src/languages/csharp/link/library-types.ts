/**
 * As much of the .NET libraries as it takes to follow a value of a source type through them, and to
 * tell their members from extension methods. A key is a type with its bases. A member is
 * `Name<T>(parameters) result`, or `Name result` for a property; `A|B` gives two members one
 * signature, `...` takes any arguments, and `()` is a delegate's signature.
 */
export const LIBRARY_TYPES: Record<string, string> = {
  Object:
    "ToString(...) string; Equals|ReferenceEquals(...) bool; GetHashCode(...) int; GetType() Type",
  "String : IEnumerable<char>, IComparable":
    "Length int; Empty string; this[](int) char; Split(...) string[]; ToCharArray(...) char[]; " +
    "Trim|TrimStart|TrimEnd|Substring|Replace|ToLower|ToUpper|ToLowerInvariant|ToUpperInvariant(...) string; " +
    "PadLeft|PadRight|Insert|Remove|Normalize|Format|Join|Concat|Intern(...) string; " +
    "Contains|StartsWith|EndsWith|IsNullOrEmpty|IsNullOrWhiteSpace(...) bool; " +
    "IndexOf|LastIndexOf|IndexOfAny|Compare|CompareTo|CompareOrdinal(...) int",
  StringBuilder:
    "Append|AppendLine|AppendFormat|AppendJoin|Insert|Replace|Clear(...) StringBuilder; Length int",
  ...Object.fromEntries(
    "SByte Byte Int16 UInt16 Int32 UInt32 Int64 UInt64 Decimal Single Double"
      .split(" ")
      .map((name) => [
        name,
        `MaxValue|MinValue|Zero|One|NaN|Epsilon|PositiveInfinity|NegativeInfinity ${name}; ` +
          `Parse(...) ${name}; TryParse(...) bool; CompareTo(...) int`,
      ]),
  ),
  Math: "PI|E double; Sqrt|Pow|Sin|Cos|Tan|Log|Exp(...) double; Abs<T>(T) T; Min|Max<T>(T, T) T",
  Convert: "ToInt32(...) int; ToInt64(...) long; ToDouble(...) double; ToBoolean(...) bool",
  Guid: "Empty Guid; NewGuid|Parse(...) Guid",
  TimeSpan:
    "Zero TimeSpan; FromDays|FromHours|FromMinutes|FromSeconds|FromMilliseconds|FromTicks(...) TimeSpan",
  DateTime:
    "Now|UtcNow|Today|MinValue|MaxValue|Date DateTime; Add|AddDays|AddHours|ToUniversalTime(...) DateTime",
  "Nullable<T>": "Value T; HasValue bool; GetValueOrDefault(...) T",
  Enum: "Parse<T>(...) T; GetValues<T>() T[]; GetNames(...) string[]; HasFlag(...) bool",
  Exception: "Message string; InnerException Exception",
  Path: "Combine|Join|GetFileName|GetDirectoryName|GetExtension|GetFullPath|GetTempPath(...) string",
  File: "Exists(...) bool; ReadAllText(...) string; ReadAllLines(...) string[]; ReadAllBytes(...) byte[]",
  Environment: "NewLine string; GetEnvironmentVariable(...) string; ProcessorCount int",

  "Array<T> : IList<T>, IReadOnlyList<T>": "Length int; Clone() object",
  Array:
    "Empty<T>() T[]; ConvertAll<T, R>(T[], Func<T, R>) R[]; ForEach<T>(T[], Action<T>) void; " +
    "Find|FindLast<T>(T[], Predicate<T>) T; FindAll<T>(T[], Predicate<T>) T[]; " +
    "Exists|TrueForAll<T>(T[], Predicate<T>) bool; AsReadOnly<T>(T[]) ReadOnlyCollection<T>",
  "Span<T> : ReadOnlySpan<T>": "Slice(...) Span<T>",
  "ReadOnlySpan<T>": "this[](int) T; Length int; Slice(...) ReadOnlySpan<T>; ToArray() T[]",
  IEnumerable: "",
  "IEnumerable<T> : IEnumerable": "GetEnumerator() IEnumerator<T>",
  "IEnumerator<T> : IDisposable": "Current T; MoveNext() bool",
  "IAsyncEnumerable<T>": "ConfigureAwait|WithCancellation(...) IAsyncEnumerable<T>",
  IDisposable: "Dispose() void",
  "IReadOnlyCollection<T> : IEnumerable<T>": "Count int",
  "IReadOnlyList<T> : IReadOnlyCollection<T>": "this[](int) T",
  "ICollection<T> : IEnumerable<T>":
    "Count int; Add(T) void; Contains|Remove(T) bool; Clear() void",
  "IList<T> : ICollection<T>":
    "this[](int) T; IndexOf(T) int; Insert(int, T) void; RemoveAt(int) void",
  "ISet<T> : ICollection<T>":
    "Add(T) bool; UnionWith|ExceptWith|IntersectWith(IEnumerable<T>) void",
  "IReadOnlySet<T> : IReadOnlyCollection<T>": "Contains(T) bool",
  "List<T> : IList<T>, IReadOnlyList<T>":
    "AddRange(IEnumerable<T>) void; ForEach(Action<T>) void; Sort(Comparison<T>) void; Sort|Reverse() void; " +
    "Find|FindLast(Predicate<T>) T; FindAll(Predicate<T>) List<T>; Exists|TrueForAll(Predicate<T>) bool; " +
    "RemoveAll|FindIndex(Predicate<T>) int; ConvertAll<R>(Func<T, R>) List<R>; ToArray() T[]; " +
    "GetRange(...) List<T>; AsReadOnly() ReadOnlyCollection<T>",
  "Collection<T> : IList<T>, IReadOnlyList<T>": "Items IList<T>",
  "ReadOnlyCollection<T> : IReadOnlyList<T>, IList<T>": "",
  "ObservableCollection<T> : Collection<T>": "",
  "KeyedCollection<K, T> : Collection<T>": "",
  "ImmutableArray<T> : IReadOnlyList<T>":
    "Length int; Empty ImmutableArray<T>; Add|Remove(T) ImmutableArray<T>",
  "ImmutableList<T> : IReadOnlyList<T>": "Empty ImmutableList<T>; Add|Remove(T) ImmutableList<T>",
  "HashSet<T> : ISet<T>, IReadOnlySet<T>": "RemoveWhere(Predicate<T>) int",
  "SortedSet<T> : ISet<T>, IReadOnlySet<T>": "Min|Max T",
  "FrozenSet<T> : IReadOnlySet<T>": "",
  "ImmutableHashSet<T> : IReadOnlySet<T>": "",
  "LinkedList<T> : ICollection<T>":
    "First|Last LinkedListNode<T>; AddFirst|AddLast(T) LinkedListNode<T>",
  "LinkedListNode<T>": "Value T; Next|Previous LinkedListNode<T>",
  "Queue<T> : IReadOnlyCollection<T>":
    "Enqueue(T) void; Dequeue|Peek() T; TryDequeue|TryPeek(T) bool; Contains(T) bool",
  "Stack<T> : IReadOnlyCollection<T>":
    "Push(T) void; Pop|Peek() T; TryPop|TryPeek(T) bool; Contains(T) bool",
  "ConcurrentQueue<T> : IReadOnlyCollection<T>": "Enqueue(T) void; TryDequeue|TryPeek(T) bool",
  "ConcurrentStack<T> : IReadOnlyCollection<T>": "Push(T) void; TryPop|TryPeek(T) bool",
  "ConcurrentBag<T> : IReadOnlyCollection<T>": "Add(T) void; TryTake|TryPeek(T) bool",
  "KeyValuePair<K, V>": "Key K; Value V",
  "IReadOnlyDictionary<K, V> : IReadOnlyCollection<KeyValuePair<K, V>>":
    "this[](K) V; Keys IEnumerable<K>; Values IEnumerable<V>; ContainsKey(K) bool; TryGetValue(K, V) bool; " +
    "GetValueOrDefault(...) V",
  "IDictionary<K, V> : ICollection<KeyValuePair<K, V>>":
    "this[](K) V; Keys ICollection<K>; Values ICollection<V>; ContainsKey|Remove(K) bool; Add(K, V) void; " +
    "TryGetValue|TryAdd|Remove(K, V) bool",
  "Dictionary<K, V> : IDictionary<K, V>, IReadOnlyDictionary<K, V>": "",
  "SortedDictionary<K, V> : IDictionary<K, V>, IReadOnlyDictionary<K, V>": "",
  "SortedList<K, V> : IDictionary<K, V>, IReadOnlyDictionary<K, V>": "",
  "ReadOnlyDictionary<K, V> : IReadOnlyDictionary<K, V>, IDictionary<K, V>": "",
  "FrozenDictionary<K, V> : IReadOnlyDictionary<K, V>": "",
  "ImmutableDictionary<K, V> : IReadOnlyDictionary<K, V>": "Empty ImmutableDictionary<K, V>",
  "ConcurrentDictionary<K, V> : IDictionary<K, V>, IReadOnlyDictionary<K, V>":
    "GetOrAdd(K, Func<K, V>) V; GetOrAdd(K, V) V; TryRemove(K, V) bool; " +
    "AddOrUpdate(K, Func<K, V>, Func<K, V, V>) V; AddOrUpdate(K, V, Func<K, V, V>) V",
  "ConditionalWeakTable<K, V>":
    "GetValue(K, Func<K, V>) V; GetOrCreateValue(K) V; TryGetValue(K, V) bool",
  "IGrouping<K, T> : IEnumerable<T>": "Key K",
  "ILookup<K, T> : IEnumerable<IGrouping<K, T>>": "this[](K) IEnumerable<T>",
  "IOrderedEnumerable<T> : IEnumerable<T>": "",
  "IQueryable<T> : IEnumerable<T>": "",
  "Tuple<A, B>": "Item1 A; Item2 B",
  "WeakReference<T>": "TryGetTarget(T) bool",

  Enumerable:
    "Where|TakeWhile|SkipWhile<T>(IEnumerable<T>, Func<T, bool>) IEnumerable<T>; " +
    "Where<T>(IEnumerable<T>, Func<T, int, bool>) IEnumerable<T>; " +
    "Select<T, R>(IEnumerable<T>, Func<T, R>) IEnumerable<R>; " +
    "Select<T, R>(IEnumerable<T>, Func<T, int, R>) IEnumerable<R>; " +
    "SelectMany<T, R>(IEnumerable<T>, Func<T, IEnumerable<R>>) IEnumerable<R>; " +
    "SelectMany<T, C, R>(IEnumerable<T>, Func<T, IEnumerable<C>>, Func<T, C, R>) IEnumerable<R>; " +
    "OrderBy|OrderByDescending|ThenBy|ThenByDescending|DistinctBy<T, K>(IEnumerable<T>, Func<T, K>, ...) IEnumerable<T>; " +
    "GroupBy<T, K, E>(IEnumerable<T>, Func<T, K>, Func<T, E>) IEnumerable<IGrouping<K, E>>; " +
    "GroupBy<T, K>(IEnumerable<T>, Func<T, K>, ...) IEnumerable<IGrouping<K, T>>; " +
    "Join<T, U, K, R>(IEnumerable<T>, IEnumerable<U>, Func<T, K>, Func<U, K>, Func<T, U, R>) IEnumerable<R>; " +
    "GroupJoin<T, U, K, R>(IEnumerable<T>, IEnumerable<U>, Func<T, K>, Func<U, K>, Func<T, IEnumerable<U>, R>) IEnumerable<R>; " +
    "Zip<T, U, R>(IEnumerable<T>, IEnumerable<U>, Func<T, U, R>) IEnumerable<R>; " +
    "Zip<T, U>(IEnumerable<T>, IEnumerable<U>) IEnumerable<(T First, U Second)>; " +
    "Skip|Take|SkipLast|TakeLast|Distinct|Reverse|Order|OrderDescending|DefaultIfEmpty|AsEnumerable<T>(IEnumerable<T>, ...) IEnumerable<T>; " +
    "Concat|Union|Except|Intersect|Append|Prepend<T>(IEnumerable<T>, ...) IEnumerable<T>; " +
    "Chunk<T>(IEnumerable<T>, int) IEnumerable<T[]>; Cast|OfType<T>(IEnumerable) IEnumerable<T>; " +
    "First|FirstOrDefault|Last|LastOrDefault|Single|SingleOrDefault<T>(IEnumerable<T>, Func<T, bool>) T; " +
    "First|FirstOrDefault|Last|LastOrDefault|Single|SingleOrDefault|Min|Max|Sum<T>(IEnumerable<T>) T; " +
    "ElementAt|ElementAtOrDefault<T>(IEnumerable<T>, int) T; MinBy|MaxBy<T, K>(IEnumerable<T>, Func<T, K>) T; " +
    "Min|Max|Sum<T, R>(IEnumerable<T>, Func<T, R>) R; Average<T, R>(IEnumerable<T>, Func<T, R>) var; " +
    "Average<T>(IEnumerable<T>) var; Any|All<T>(IEnumerable<T>, Func<T, bool>) bool; " +
    "Any|Contains|SequenceEqual<T>(IEnumerable<T>, ...) bool; Count<T>(IEnumerable<T>, Func<T, bool>) int; " +
    "Count<T>(IEnumerable<T>) int; Aggregate<T>(IEnumerable<T>, Func<T, T, T>) T; " +
    "Aggregate<T, A>(IEnumerable<T>, A, Func<A, T, A>) A; ToArray<T>(IEnumerable<T>) T[]; " +
    "ToList<T>(IEnumerable<T>) List<T>; ToHashSet|ToFrozenSet|ToImmutableHashSet<T>(IEnumerable<T>, ...) HashSet<T>; " +
    "ToImmutableArray<T>(IEnumerable<T>) ImmutableArray<T>; ToImmutableList<T>(IEnumerable<T>) ImmutableList<T>; " +
    "ToDictionary|ToFrozenDictionary|ToImmutableDictionary<T, K, V>(IEnumerable<T>, Func<T, K>, Func<T, V>, ...) Dictionary<K, V>; " +
    "ToDictionary|ToFrozenDictionary|ToImmutableDictionary<T, K>(IEnumerable<T>, Func<T, K>, ...) Dictionary<K, T>; " +
    "ToLookup<T, K>(IEnumerable<T>, Func<T, K>) ILookup<K, T>; " +
    "Range(int, int) IEnumerable<int>; Repeat<T>(T, int) IEnumerable<T>; Empty<T>() IEnumerable<T>",

  "Predicate<T>": "()(T) bool",
  "Comparison<T>": "()(T, T) int",
  "Converter<T, R>": "()(T) R",
  EventHandler: "()(object, EventArgs) void",
  "EventHandler<T>": "()(object, T) void",
  PropertyChangedEventHandler: "()(object, PropertyChangedEventArgs) void",
  ThreadStart: "()() void",
  UnityAction: "()() void",
  "UnityAction<T>": "()(T) void",
  SendOrPostCallback: "()(object) void",
  WaitCallback: "()(object) void",

  "Lazy<T>": ".ctor(Func<T>, ...) void; Value T; IsValueCreated bool",
  "ThreadLocal<T>": ".ctor(Func<T>, ...) void; Value T; IsValueCreated bool",
  "AsyncLocal<T>": "Value T",
  LazyInitializer: "EnsureInitialized<T>(T, Func<T>) T; EnsureInitialized<T>(T, ...) T",
  Interlocked:
    "CompareExchange<T>(T, T, T) T; Exchange|Add<T>(T, T) T; Increment|Decrement|Read<T>(T) T",
  Volatile: "Read<T>(T) T; Write<T>(T, T) void",
  Thread: ".ctor(Action, ...) void; CurrentThread Thread; Start|Join(...) void",
  Task:
    "Run<T>(Func<Task<T>>, ...) Task<T>; Run(Action, ...) Task; FromResult<T>(T) Task<T>; " +
    "Delay|WhenAll|ConfigureAwait|ContinueWith(...) Task; CompletedTask Task; Factory TaskFactory; " +
    "GetAwaiter() TaskAwaiter; Wait(...) void",
  "Task<T> : Task": "Result T; ConfigureAwait|WaitAsync(...) Task<T>; GetAwaiter() TaskAwaiter<T>",
  "ValueTask<T>": "Result T; ConfigureAwait|AsTask(...) Task<T>; GetAwaiter() TaskAwaiter<T>",
  "TaskAwaiter<T>": "GetResult() T",
  TaskFactory: "StartNew<T>(Func<T>, ...) Task<T>; StartNew(...) Task",
  "TaskCompletionSource<T>": "Task Task<T>",
  Parallel: "ForEach<T>(IEnumerable<T>, Action<T>) void; For(int, int, Action<int>) void",

  Activator: "CreateInstance<T>() T; CreateInstance(...) object",
  Type:
    "Name|FullName string; BaseType Type; Assembly Assembly; TypeInitializer ConstructorInfo; " +
    "GetFields(...) FieldInfo[]; GetField(...) FieldInfo; GetProperties(...) PropertyInfo[]; " +
    "GetProperty(...) PropertyInfo; GetMethods(...) MethodInfo[]; GetMethod(...) MethodInfo; " +
    "GetConstructors(...) ConstructorInfo[]; GetConstructor(...) ConstructorInfo; " +
    "GetType|MakeGenericType|GetTypeInfo(...) Type; IsAssignableFrom|IsSubclassOf(...) bool; " +
    "DeclaredFields IEnumerable<FieldInfo>; GetRuntimeFields() IEnumerable<FieldInfo>",
  Assembly: "GetTypes() Type[]; GetExecutingAssembly|GetEntryAssembly|GetAssembly(...) Assembly",
  MemberInfo: "Name string; DeclaringType Type",
  "FieldInfo : MemberInfo": "FieldType Type; GetValue(...) object; SetValue(...) void",
  "PropertyInfo : MemberInfo": "PropertyType Type; GetValue(...) object; SetValue(...) void",
  "MethodInfo : MemberInfo": "Invoke(...) object",
  "ConstructorInfo : MemberInfo": "Invoke(...) object",
};

/** Generic methods that return their one type argument, on whichever external type they are found. */
export const RETURNS_TYPE_ARGUMENT =
  /^(?:(?:Get|Add)Component(?:InChildren|InParent)?|Find(?:Any|First)?Object(?:Of|By)Type|Get(?:Required)?Service|Resolve|Deserialize(?:Object)?|CreateInstance|GetCustomAttribute|Instantiate|Load|As)$/;

/** Segments of the namespaces that code names in full: `System.Threading.Thread.Sleep(1)`. */
export const LIBRARY_NAMESPACES = new Set(
  (
    "System Microsoft UnityEngine UnityEditor Buffers Collections CompilerServices ComponentModel " +
    "Concurrent Configuration Cryptography Data Diagnostics Drawing Expressions Extensions Forms " +
    "Frozen Generic Globalization Http IO Immutable InteropServices Json Linq Net Numerics " +
    "ObjectModel Reflection RegularExpressions Runtime Security Serialization Sockets Tasks Text " +
    "Threading Timers Win32 Windows Xml"
  ).split(" "),
);
