import { Language, Parser } from "web-tree-sitter";

let loading: Promise<Parser> | undefined;

/** The one parser of this thread. Its trees live outside the JavaScript heap: delete them. */
export function loadParser(): Promise<Parser> {
  return (loading ??= createParser());
}

async function createParser(): Promise<Parser> {
  await Parser.init({ locateFile: () => require.resolve("web-tree-sitter/web-tree-sitter.wasm") });
  const grammar = await Language.load(
    require.resolve("tree-sitter-c-sharp/tree-sitter-c_sharp.wasm"),
  );
  return new Parser().setLanguage(grammar);
}
