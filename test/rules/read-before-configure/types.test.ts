import { testInDotnet } from "../../support/programs";

const SETTINGS = `static class Settings {
  public static string Host = "wrong";
  public static void Configure(string host) { Host = host; }
}`;

testInDotnet({
  "a type touched before the set-up": `${SETTINGS}
    static class Client {
      public static readonly string Url = "https://" + Settings.Host; // expect: read-before-configure
      static Client() { }
      public static void Warm() { }
    }
    class Program { static void Main() { Client.Warm(); Settings.Configure("shop"); Console.Write(Client.Url); } }`,
  "a type touched after it": `${SETTINGS}
    static class Client { public static readonly string Url = "https://" + Settings.Host; static Client() { } }
    class Program { static void Main() { Settings.Configure("shop"); Console.Write(Client.Url); } }`,
  "a field of the configured type itself": `
    static class Settings {
      static string host = "wrong";
      public static readonly string Url = "https://" + host; // expect: read-before-configure
      public static void Init(string value) { host = value; }
    }
    class Program { static void Main() { Settings.Init("shop"); Console.Write(Settings.Url); } }`,
  "top-level statements and a property": `
    Console.Write(Client.Instance != null);
    Settings.Host = "shop";
    Console.Write(Client.Instance.Host ?? "null");
    static class Settings { public static string Host { get; set; } }
    class Client {
      public static readonly Client Instance = new();
      public readonly string Host = Settings.Host; // expect: read-before-configure
    }`,
  "a default that is kept on purpose": `
    static class Settings {
      static string host = "local";
      public static readonly string DefaultHost = host;
      public static void Init(string value) { host = value; }
    }
    class Program { static void Main() { Settings.Init("shop"); Console.Write(Settings.DefaultHost); } }`,
  "a lazy copy that an initializer asks for": `${SETTINGS}
    static class Client {
      static readonly Lazy<string> host = new(() => Settings.Host); // expect: read-before-configure
      public static readonly string Url = "https://" + host.Value;
    }
    class Program { static void Main() { var url = Client.Url; Settings.Configure("shop"); Console.Write(url); } }`,
  "a lazy copy": `${SETTINGS}
    static class Client { public static readonly Lazy<string> Url = new(() => Settings.Host); }
    class Program { static void Main() { var url = Client.Url; Settings.Configure("shop"); Console.Write(url.Value); } }`,
});
