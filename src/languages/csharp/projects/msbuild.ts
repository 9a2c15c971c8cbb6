/** Evaluates as much of MSBuild as tells which files a project compiles, and with which symbols. */
import { posix } from "node:path";
import { XMLParser, XMLValidator } from "fast-xml-parser";
import type { ProjectHost } from "../../../model/language";
import { holds } from "./msbuild-conditions";

export interface Evaluation {
  usesSdk: string | undefined;
  /** By lower-case name. */
  properties: Map<string, string>;
  items: Item[];
}

export interface Item {
  kind: string;
  /** Attributes and metadata, with properties expanded. */
  values: Record<string, string | undefined>;
}

interface Element {
  name: string;
  attributes: Record<string, string | undefined>;
  children: Element[];
  text: string;
}

type ParsedNode = Record<string, unknown> & { ":@"?: Element["attributes"] };

/** Absolute paths inside property values start with this, which stands for the analyzed folder. */
const ROOT = "/<root>/";
const PATH_OF_FILE_ABOVE = /\$\(\[MSBuild\]::GetPathOfFileAbove\(([^,)]+)(?:,([^)]*))?\)\)/gi;
const FOLDER_OF_FILE_ABOVE = /\$\(\[MSBuild\]::GetDirectoryNameOfFileAbove\(([^,]*),([^)]+)\)\)/gi;
const xml = new XMLParser({
  preserveOrder: true,
  ignoreAttributes: false,
  attributeNamePrefix: "",
  parseTagValue: false,
});

export class ProjectEvaluator {
  private readonly documents = new Map<string, Element | Error | undefined>();

  constructor(private readonly host: ProjectHost) {}

  /** Throws when the project file, or one that it imports, is not well-formed. */
  evaluate(path: string, fixed: Record<string, string>): Evaluation {
    const folder = posix.dirname(path);
    const properties = new Map(
      Object.entries({
        msbuildprojectdirectory: ROOT + folder,
        msbuildprojectname: posix.basename(path, posix.extname(path)),
        ...fixed,
      }),
    );
    const groups: { group: Element; file: string }[] = [];
    const imported = new Set<string>();
    const expand = (text: string, file: string): string => this.expand(text, file, properties);
    const applies = ({ attributes }: Element, file: string): boolean =>
      attributes.Condition === undefined ||
      holds(
        expand(attributes.Condition, file),
        (name) => this.host.readFile(resolvePath(folder, name)) !== undefined,
      );

    const visit = (parent: Element | undefined, file: string): void => {
      for (const element of parent?.children ?? []) {
        // Items see the final value of every property, so they wait.
        if (element.name === "ItemGroup") groups.push({ group: element, file });
        else if (!applies(element, file)) continue;
        if (element.name === "Import")
          load(resolvePath(posix.dirname(file), expand(element.attributes.Project ?? "", file)));
        if (element.name === "ImportGroup") visit(element, file);
        if (element.name === "Choose")
          visit(
            element.children.find((branch) => applies(branch, file)),
            file,
          );
        for (const property of element.name === "PropertyGroup" ? element.children : []) {
          const name = property.name.toLowerCase();
          if (!Object.hasOwn(fixed, name) && applies(property, file))
            properties.set(name, expand(property.text, file));
        }
      }
    };
    const load = (file: string | undefined): void => {
      if (
        file === undefined ||
        imported.has(file) ||
        !/\.(props|targets|projitems|csproj)$/i.test(file)
      )
        return;
      imported.add(file);
      visit(this.read(file), file);
    };
    const project = this.read(path);
    if (!project) throw new Error("it could not be read");
    load(this.findAbove(folder, "Directory.Build.props"));
    if (!properties.has("configuration")) properties.set("configuration", "Debug");
    const usesSdk =
      project.attributes.Sdk ??
      project.children.find(({ name }) => name === "Sdk")?.attributes.Name;
    if (usesSdk && !properties.has("platform")) properties.set("platform", "AnyCPU");
    if (usesSdk)
      properties.set("defineconstants", `${properties.get("defineconstants") ?? ""};TRACE`);
    load(path);
    load(this.findAbove(folder, "Directory.Build.targets"));

    const items = groups.flatMap(({ group, file }) =>
      (applies(group, file) ? group.children : [])
        .filter((item) => applies(item, file))
        .map((item): Item => {
          const entries = [
            ...Object.entries(item.attributes),
            ...item.children.map(({ name, text }) => [name, text] as const),
          ];
          return {
            kind: item.name,
            values: Object.fromEntries(
              entries.map(([name, text = ""]) => [name, expand(text, file)]),
            ),
          };
        }),
    );
    return { usesSdk, properties, items };
  }

  private expand(text: string, file: string, properties: ReadonlyMap<string, string>): string {
    const folder = posix.dirname(file);
    const pathAbove = (start: string, name: string): string => {
      const found = this.findAbove(resolvePath(folder, unquote(start)), unquote(name));
      return found === undefined ? "" : ROOT + found;
    };
    return (
      text
        .replace(/\$\(([\w-]+)\)/g, (_, name: string) =>
          name.toLowerCase() === "msbuildthisfiledirectory"
            ? `${ROOT}${folder}/`
            : (properties.get(name.toLowerCase()) ?? ""),
        )
        .replace(PATH_OF_FILE_ABOVE, (_, name: string, start?: string) =>
          pathAbove(start ?? "", name),
        )
        .replace(FOLDER_OF_FILE_ABOVE, (_, start: string, name: string) =>
          pathAbove(start, name).replace(/\/[^/]*$/, "/."),
        )
        // A property that doubles itself line after line would fill the memory.
        .slice(0, 100_000)
    );
  }

  /** The search goes on above the analyzed folder, which may be one project of a solution. */
  private findAbove(start: string, name: string): string | undefined {
    const levels = posix.join(this.host.root, start).split("/").length;
    for (
      let folder = start, level = 0;
      level < levels;
      folder = posix.join(folder, ".."), level++
    ) {
      const path = posix.join(folder, name);
      if (this.host.readFile(path) !== undefined) return path;
    }
    return undefined;
  }

  private read(path: string): Element | undefined {
    if (!this.documents.has(path))
      this.documents.set(path, parseDocument(path, this.host.readFile(path)));
    const document = this.documents.get(path);
    if (document instanceof Error) throw document;
    return document;
  }
}

/** A path or pattern of a project file, relative to the analyzed folder. */
export function resolvePath(folder: string, written: string): string {
  const path = written
    .trim()
    .replaceAll("\\", "/")
    .replace(/%([\da-f]{2})/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
  return path.startsWith(ROOT)
    ? posix.join(".", path.slice(ROOT.length))
    : posix.join(folder, path);
}

function unquote(argument: string): string {
  return argument.trim().replace(/^['"`]|['"`]$/g, "");
}

function parseDocument(path: string, text: string | undefined): Element | Error | undefined {
  if (text === undefined) return undefined;
  const verdict = XMLValidator.validate(text.trimStart());
  if (verdict !== true)
    return new Error(
      `${posix.basename(path)} is not valid XML at line ${verdict.err.line}: ${verdict.err.msg}`,
    );
  const project = toElements(xml.parse(text) as ParsedNode[]).find(
    ({ name }) => name === "Project",
  );
  return project ?? new Error(`${posix.basename(path)} has no <Project> element`);
}

function toElements(nodes: ParsedNode[]): Element[] {
  return nodes.flatMap((node) => {
    const name = Object.keys(node).find((key) => key !== ":@") ?? "";
    const content = node[name];
    if (!Array.isArray(content)) return [];
    const inner = content as ParsedNode[];
    const text = inner
      .map((child) => (typeof child["#text"] === "string" ? child["#text"] : ""))
      .join("");
    return { name, attributes: node[":@"] ?? {}, children: toElements(inner), text };
  });
}
