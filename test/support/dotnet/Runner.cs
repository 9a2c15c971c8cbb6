// Reads a JSON list of programs, compiles and runs each, and prints one line of JSON for each.
using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Reflection;
using System.Runtime.Loader;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Threading;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

static class Runner
{
    record Job(Dictionary<string, string> Files, string[][] Runs, string LanguageVersion, string[] Defines, int? TimeoutMs);

    static void Main(string[] args)
    {
        var references = Directory.GetFiles(args[0], "*.dll").Select(path => MetadataReference.CreateFromFile(path)).ToArray();
        var jobs = JsonSerializer.Deserialize<Job[]>(Console.OpenStandardInput(), new JsonSerializerOptions(JsonSerializerDefaults.Web));
        var results = Console.Out;
        Console.SetOut(new RunOutput());
        foreach (var job in jobs) results.WriteLine(CompileAndRun(job, references).ToJsonString());
        // Hung programs leave threads behind.
        Environment.Exit(0);
    }

    static JsonObject CompileAndRun(Job job, MetadataReference[] references)
    {
        LanguageVersionFacts.TryParse(job.LanguageVersion ?? "latest", out var version);
        var syntax = new CSharpParseOptions(version, preprocessorSymbols: job.Defines);
        var trees = job.Files.Select(file => CSharpSyntaxTree.ParseText(file.Value, syntax, file.Key));
        var options = new CSharpCompilationOptions(OutputKind.ConsoleApplication, allowUnsafe: true, concurrentBuild: false);
        var compilation = CSharpCompilation.Create("Program", trees, references, options);
        var canRun = compilation.GetEntryPoint(default) != null;
        if (!canRun) compilation = compilation.WithOptions(options.WithOutputKind(OutputKind.DynamicallyLinkedLibrary));

        var image = new MemoryStream();
        var errors = compilation.Emit(image).Diagnostics.Where(d => d.Severity == DiagnosticSeverity.Error).ToArray();
        var runs = canRun && errors.Length == 0 ? job.Runs ?? [[]] : [];
        return new JsonObject
        {
            ["errors"] = new JsonArray(errors.Select(error => (JsonNode)error.ToString()).ToArray()),
            ["runs"] = new JsonArray(runs.Select(args => Run(image.ToArray(), args, job.TimeoutMs ?? 10_000)).ToArray()),
        };
    }

    static JsonNode Run(byte[] image, string[] args, int timeoutMs)
    {
        // A context of its own gives the run fresh statics. A collectible one would initialize them differently.
        var main = new AssemblyLoadContext(null).LoadFromStream(new MemoryStream(image)).EntryPoint;
        var output = RunOutput.Current.Value = new StringBuilder();
        string exception = null;
        var thread = new Thread(() =>
        {
            try { main.Invoke(null, BindingFlags.DoNotWrapExceptions, null, main.GetParameters().Length == 0 ? null : [args], null); }
            catch (Exception error) { exception = Describe(error); }
        });
        thread.Start();
        var hung = !thread.Join(timeoutMs);
        var result = new JsonObject();
        lock (output) result["output"] = output.ToString().Replace("\r\n", "\n");
        if (exception != null) result["exception"] = exception;
        if (hung) result["hung"] = true;
        return result;
    }

    static string Describe(Exception error) =>
        $"{error.GetType()}: {error.Message}" + (error.InnerException is { } inner ? " ---> " + Describe(inner) : "");

    // Threads that a run starts inherit its buffer, so a straggler cannot write into the next run.
    sealed class RunOutput : TextWriter
    {
        public static readonly AsyncLocal<StringBuilder> Current = new();
        public override Encoding Encoding => Encoding.UTF8;
        public override void Write(char value)
        {
            if (Current.Value is { } output) lock (output) output.Append(value);
        }
    }
}
