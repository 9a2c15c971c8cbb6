import { testInDotnet } from "../../support/programs";

// A stack overflow would end the test runner, so these constructors count how often they run.
const GUARD = `static int runs; static void Count() { if (++runs > 3) throw new Exception(); }`;

testInDotnet({
  "a constructor that asks for its own instance": `
    class Game { ${GUARD}
      [ThreadStatic] static Game instance;
      public static Game Instance => instance ??= new Game();
      Game() { Count(); new Board(); }
    }
    class Board {
      public Board() { Console.Write(Game.Instance); } // expect: reentrant-init
    }
    // run: Game.Instance`,
  "a lock does not keep out its own thread": `
    class Game { ${GUARD}
      static readonly object gate = new();
      static Game instance;
      public static Game Get() { lock (gate) { if (instance == null) instance = new Game(); return instance; } }
      Game() {
        Count();
        Get(); // expect: reentrant-init
      }
    }
    // run: Game.Get()`,
  "the instance is stored before it is set up": `
    class Game {
      static readonly object gate = new();
      static Game instance;
      public static Game Get() { lock (gate) { if (instance == null) { instance = new Game(); instance.Load(); } return instance; } }
      void Load() { Get(); }
    }
    // run: Game.Get()`,
  "the constructor stores itself first": `
    class Game {
      static readonly object gate = new();
      static Game instance;
      public static Game Get() { lock (gate) return instance ?? new Game(); }
      Game() { instance = this; Get(); }
    }
    // run: Game.Get()`,
  "two Lazy values that need each other": `
    class Users { public static readonly Lazy<Users> Shared = new(() => new Users()); Orders orders = Orders.Shared.Value; }
    class Orders {
      public static readonly Lazy<Orders> Shared = new(() => new Orders());
      Users users = Users.Shared.Value; // expect: reentrant-init
    }
    // run: Users.Shared.Value`,
  "a Lazy value that is asked for later": `
    class Users {
      public static readonly Lazy<Users> Shared = new(() => new Users());
      Func<Users> self = () => Shared.Value;
    }
    // run: Users.Shared.Value`,
  "a Lazy value guarded by IsValueCreated": `
    class Users {
      public static readonly Lazy<Users> Shared = new(() => new Users());
      Users() { if (Shared.IsValueCreated) Console.Write(Shared.Value); }
    }
    // run: Users.Shared.Value`,
  LazyInitializer: `
    class Game { ${GUARD}
      static Game instance;
      public static Game Instance => LazyInitializer.EnsureInitialized(ref instance, () => new Game());
      Game() {
        Count();
        Console.Write(Instance); // expect: reentrant-init
      }
    }
    // run: Game.Instance`,
  "a nested holder gives null instead": `
    class Game {
      public static Game Instance => Holder.Value; // expect: read-before-init
      static class Holder { public static readonly Game Value = new Game(); static Holder() { } }
      Game() { Console.Write(Instance.ToString()); }
    }
    // run: Game.Instance`,
});
