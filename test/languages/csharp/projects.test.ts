import { describe, expect, test } from "vitest";
import { analyzeFiles } from "../../support/analyze";

const sdk = (properties: string, rest = "") =>
  `<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup>${properties}</PropertyGroup>${rest}</Project>`;
const NET8 = "<TargetFramework>net8.0</TargetFramework>";
const items = (text: string) => sdk(NET8, `<ItemGroup>${text}</ItemGroup>`);

describe("#if", () => {
  const SYMBOLS =
    "DEBUG TRACE OWN SHARED NET8_0 NET6_0_OR_GREATER NET9_0_OR_GREATER NETFRAMEWORK NET462_OR_GREATER NETSTANDARD2_0 UNITY_EDITOR";
  const probe = `class A {\n${SYMBOLS.replace(/\S+/g, "\n#if $&\nstatic int $&;\n#endif\n")}}`;

  test.each<[string, Record<string, string>, string]>([
    ["loose files", {}, "DEBUG TRACE NET6_0_OR_GREATER NET9_0_OR_GREATER"],
    ["a target framework", { "p.csproj": sdk(NET8) }, "DEBUG TRACE NET8_0 NET6_0_OR_GREATER"],
    [
      ".NET Framework",
      { "p.csproj": sdk("<TargetFramework>net472</TargetFramework>") },
      "DEBUG TRACE NETFRAMEWORK NET462_OR_GREATER",
    ],
    [
      "the newest of several frameworks, with its conditions",
      {
        "p.csproj": sdk(
          `<TargetFrameworks>net45;netstandard2.0</TargetFrameworks>
           <DefineConstants Condition="'$(TargetFramework)' == 'netstandard2.0'">$(DefineConstants);OWN</DefineConstants>
           <DefineConstants Condition="'$(TargetFramework)' == 'net45'">SHARED</DefineConstants>`,
        ),
      },
      "DEBUG TRACE OWN NETSTANDARD2_0",
    ],
    [
      "Directory.Build.props",
      {
        "p.csproj": sdk(NET8),
        "Directory.Build.props":
          "<Project><PropertyGroup><DefineConstants>SHARED</DefineConstants></PropertyGroup></Project>",
      },
      "DEBUG TRACE SHARED NET8_0 NET6_0_OR_GREATER",
    ],
    [
      "an import from the folder of a file that is no XML",
      {
        "global.json": "{}",
        "Shared.props":
          "<Project><PropertyGroup><DefineConstants>SHARED</DefineConstants></PropertyGroup></Project>",
        "Assets/p.csproj": sdk(NET8),
        "Directory.Build.props": `<Project><Import Project="$([MSBuild]::GetDirectoryNameOfFileAbove($(MSBuildProjectDirectory), 'global.json'))/Shared.props" /></Project>`,
      },
      "DEBUG TRACE SHARED NET8_0 NET6_0_OR_GREATER",
    ],
    [
      "a Directory.Build.props that imports the one above it",
      {
        "Directory.Build.props":
          "<Project><PropertyGroup><DefineConstants>SHARED</DefineConstants></PropertyGroup></Project>",
        "Assets/p.csproj": sdk(NET8),
        "Assets/Directory.Build.props": `<Project><Import Project="$([MSBuild]::GetPathOfFileAbove('Directory.Build.props', '$(MSBuildThisFileDirectory)../'))" /></Project>`,
      },
      "DEBUG TRACE SHARED NET8_0 NET6_0_OR_GREATER",
    ],
    [
      "csharp.defines",
      { "p.csproj": sdk(NET8), "static-lens.json": '{ "csharp": { "defines": ["OWN"] } }' },
      "DEBUG TRACE OWN NET8_0 NET6_0_OR_GREATER",
    ],
    [
      "a Unity folder",
      { "ProjectSettings/ProjectVersion.txt": "m_EditorVersion: 2022.3.1f1" },
      "DEBUG TRACE UNITY_EDITOR",
    ],
  ])("%s", async (_name, files, defined) => {
    const { analysis } = await analyzeFiles({ "Assets/A.cs": probe, ...files });
    expect(analysis.statics.map(({ name }) => name.slice("A.".length)).join(" ")).toBe(defined);
  });
});

describe("what a project sees", () => {
  const CONFIG = "public class Config { public static int Port; }";
  const USE = "class Use { int N => Config.Port; }";
  const reference = (name: string, rest = "") =>
    items(`<ProjectReference Include="..\\${name}\\${name}.csproj" ${rest}/>`);
  const twins = {
    "a/a.csproj": sdk(NET8),
    "a/Config.cs": CONFIG,
    "b/b.csproj": sdk(NET8),
    "b/Config.cs": CONFIG,
  };

  test.each<[string, Record<string, string>, string[]]>([
    ["a referenced project", { "app/app.csproj": reference("b") }, ["b/Config.cs"]],
    [
      "a reference's reference",
      { "app/app.csproj": reference("mid"), "mid/mid.csproj": reference("b") },
      ["b/Config.cs"],
    ],
    ["no other project", { "app/app.csproj": sdk(NET8) }, []],
    [
      "no analyzer project",
      { "app/app.csproj": reference("b", 'ReferenceOutputAssembly="false"') },
      [],
    ],
    [
      "its own type first",
      { "app/app.csproj": reference("b"), "app/Config.cs": CONFIG },
      ["app/Config.cs"],
    ],
    [
      "a linked file",
      { "app/app.csproj": items('<Compile Include="../b/*.cs" />') },
      ["b/Config.cs"],
    ],
    [
      "no removed file",
      { "app/app.csproj": items('<Compile Remove="old/**" />'), "app/old/Config.cs": CONFIG },
      [],
    ],
    [
      "a using of its project file",
      {
        "app/app.csproj": items('<Using Include="Deep" />'),
        "app/Config.cs": `namespace Deep; ${CONFIG}`,
      },
      ["app/Config.cs"],
    ],
  ])("%s", async (_name, files, used) => {
    const { analysis } = await analyzeFiles({ ...twins, "app/Use.cs": USE, ...files });
    const statics = analysis.statics.filter(({ dependents }) => dependents.length > 0);
    expect(statics.map(({ location }) => location.file)).toEqual(used);
  });

  test("a broken project file is named, and its sources are still read", async () => {
    const { analysis } = await analyzeFiles({
      "p.csproj": "<Project><Oops>",
      "A.cs": CONFIG,
      "B.cs": USE,
    });
    expect(analysis.files.skipped).toEqual([
      { file: "p.csproj", reason: expect.stringContaining("not valid XML") },
    ]);
    expect(analysis.statics[0].dependents).toHaveLength(1);
  });
});

test.each([
  ["Form", "info"],
  ["MonoBehaviour", "info"],
  ["BackgroundService", "warning"],
])("an unlocked singleton that derives from a package's %s is: %s", async (base, severity) => {
  const { analysis } = await analyzeFiles({
    "A.cs": `class A : ${base} { static A made; public static A Instance => made ??= new A(); }`,
  });
  expect(analysis.findings).toMatchObject([{ rule: "racy-lazy-init", severity }]);
});
