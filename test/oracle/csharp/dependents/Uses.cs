// Reads a JSON list of projects, and prints what Roslyn binds each name to, one name a line:
// "KIND<tab>USE<tab>DECLARATION<tab>IS_INSIDE". Places are "file:line:column". IS_INSIDE says that the
// use and the declaration lie in the same outermost type. KIND is "member" for a static field, property
// or event of the sources, "method" for any method, and "unbound" for a name that Roslyn cannot bind,
// as when a package is missing.
using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Text.Json;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

static class Uses
{
    // A file that several projects compile is among the Reported of only one.
    record Project(string[] Files, string[] Reported, int[] References, string[] Defines, string Usings);

    static void Main(string[] args)
    {
        var projects = JsonSerializer.Deserialize<Project[]>(Console.OpenStandardInput(), new JsonSerializerOptions(JsonSerializerDefaults.Web));
        var webPack = args[0].Replace("Microsoft.NETCore.App.Ref", "Microsoft.AspNetCore.App.Ref");
        var libraries = new[] { args[0], webPack }.Where(Directory.Exists)
            .SelectMany(folder => Directory.GetFiles(folder, "*.dll"))
            .Select(path => (MetadataReference)MetadataReference.CreateFromFile(path)).ToArray();
        // The code is known to compile, so whatever internal member it names is open to it.
        var friends = string.Concat(projects.Select((_, index) => $"[assembly: System.Runtime.CompilerServices.InternalsVisibleTo(\"P{index}\")]"));
        var compilations = new Dictionary<int, CSharpCompilation>();

        CSharpCompilation Compile(int index)
        {
            // Null while it is being made, which breaks a cycle of references.
            if (!compilations.TryAdd(index, null)) return compilations[index];
            var project = projects[index];
            var syntax = new CSharpParseOptions(LanguageVersion.Latest, DocumentationMode.None, preprocessorSymbols: project.Defines);
            var trees = project.Files
                .Select(file => CSharpSyntaxTree.ParseText(File.ReadAllText(Path.Combine(args[1], file)), syntax, file))
                .Append(CSharpSyntaxTree.ParseText(project.Usings + friends, syntax));
            var references = project.References.Select(Compile).Where(each => each != null).Select(each => each.ToMetadataReference());
            var options = new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary, allowUnsafe: true);
            return compilations[index] = CSharpCompilation.Create($"P{index}", trees, [.. libraries, .. references], options);
        }

        using var output = new StreamWriter(Console.OpenStandardOutput());
        for (var index = 0; index < projects.Length; index++)
        {
            var compilation = Compile(index);
            var reported = projects[index].Reported.ToHashSet();
            foreach (var tree in compilation.SyntaxTrees.Where(tree => reported.Contains(tree.FilePath)))
                Report(compilation.GetSemanticModel(tree), output);
        }
    }

    static void Report(SemanticModel model, TextWriter output)
    {
        foreach (var name in model.SyntaxTree.GetRoot().DescendantNodes(MayRun).OfType<SimpleNameSyntax>())
        {
            if (SyntaxFacts.IsInTypeOnlyContext(name) && name.Parent is not BinaryExpressionSyntax) continue;
            var symbol = model.GetSymbolInfo(name).Symbol;
            var kind = symbol switch
            {
                null => "unbound",
                IFieldSymbol or IPropertySymbol or IEventSymbol when symbol.IsStatic && symbol.ContainingType.TypeKind != TypeKind.Enum => "member",
                IMethodSymbol { MethodKind: MethodKind.Ordinary or MethodKind.ReducedExtension } => "method",
                _ => null,
            };
            if (symbol is IMethodSymbol method) symbol = method.PartialImplementationPart ?? method;
            var declaration = symbol?.Locations.FirstOrDefault(location => location.IsInSource);
            if (kind == null || (kind == "member" && declaration == null)) continue;
            var type = name.Ancestors().OfType<BaseTypeDeclarationSyntax>().LastOrDefault();
            var home = symbol?.ContainingType;
            while (home?.ContainingType != null) home = home.ContainingType;
            var isInside = type != null && SymbolEqualityComparer.Default.Equals(model.GetDeclaredSymbol(type), home?.OriginalDefinition);
            output.WriteLine($"{kind}\t{Place(name.Identifier.GetLocation())}\t{Place(declaration)}\t{isInside}");
        }
    }

    // What the compiler works out alone does not use a static at run time.
    static bool MayRun(SyntaxNode node) => node is not (
        AttributeListSyntax or UsingDirectiveSyntax or ParameterSyntax or EnumDeclarationSyntax or
        InvocationExpressionSyntax { Expression: IdentifierNameSyntax { Identifier.Text: "nameof" } });

    static string Place(Location location)
    {
        if (location == null) return "";
        var span = location.GetLineSpan();
        return $"{span.Path}:{span.StartLinePosition.Line + 1}:{span.StartLinePosition.Character + 1}";
    }
}
