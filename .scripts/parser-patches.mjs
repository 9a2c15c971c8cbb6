/**
 * Takes out of TypeScript's parser the work that only its checker and emitter need. The grammar is
 * left alone. A patch that no longer fits fails the build, and test/languages/typescript/parser.test.ts
 * compares the trees with those of the untouched compiler.
 */

export const PARSER_FOLDER = "src/languages/typescript/parser";

export function patchParser(source) {
  const patches = [
    scanQuickly,
    dropTransformFlags,
    findTopLevelAwaits,
    shrinkNodes,
    finishLeavesApart,
    spareChecks,
    dropUnusedParts,
    dropUnusedMessages,
  ];
  return patches.reduce((text, patch) => patch(text), source);
}

/** Only the parser's own scanner, which skips trivia and reads whole texts, gets the quick one. */
function scanQuickly(source) {
  const scanner = (text) =>
    replaceAll(text, [
      ["function createScanner(", "function createScanner(quick, "],
      [
        /^ {2}function scan\(\) \{\n {4}fullStartPos = pos;\n {4}tokenFlags = 0 .*\n/m,
        `function scan() {
          const kind = quick.scan(text, (fullStartPos = pos));
          pos = quick.end;
          tokenFlags = quick.followsLineBreak ? 1 /* PrecedingLineBreak */ : 0;
          if (kind === OTHER_TOKEN) return scanOtherToken();
          tokenStart = quick.start;
          if (quick.word !== undefined) tokenValue = quick.word;
          return (token = kind);
        }
        function scanOtherToken() {`,
      ],
    ]).replace("createScanner", "createQuickScanner");
  const original = functionNamed(source, "createScanner");
  return replaceAll(
    `import { OTHER_TOKEN, QuickScanner } from "./${PARSER_FOLDER}/quick-scanner";\n${source}`,
    [
      [original, () => `${original}\n${scanner(original)}`],
      [
        /(?<=\(Parser2\) => \{\n {2}var scanner2 = )createScanner\(/,
        "createQuickScanner(new QuickScanner(textToToken, 80 /* Identifier */), ",
      ],
      [
        "internIdentifier(scanner2.getTokenValue());\n      const has",
        "scanner2.getTokenValue();\n const has",
      ],
    ],
  );
}

/** They tell the emitter what to transform, and are summed up anew for every node. */
function dropTransformFlags(source) {
  return inFunction(source, "createNodeFactory", [
    [/^ +\w+\.transformFlags \|?= .*;$/gm, ";"],
    [/^ +aggregateChildrenFlags\(\w+\);$/gm, ";"],
  ]);
}

/**
 * The one use that the parser has for those flags. A top-level `await (x)` reads as a call at first,
 * and its statement is parsed again once the file has turned out to be a module. Unlike the flags,
 * this also counts one in a namespace or an enum, where no valid program has it.
 */
function findTopLevelAwaits(source) {
  const flag = (node) => `${node}.transformFlags & 67108864 /* ContainsPossibleTopLevelAwait */`;
  return replaceAll(source, [
    ["  var topLevel = true;\n", "$&var awaitsAt;"],
    ["    identifiers = /* @__PURE__ */ new Map();\n    identifierCount = 0;", "$&awaitsAt = [];"],
    [
      "    return parseIdentifier(Diagnostics.Expression_expected);",
      "if (token() === 135 /* AwaitKeyword */ && topLevel) awaitsAt.push(getNodePos());$&",
    ],
    [
      `isExternalModule(sourceFile) && ${flag("sourceFile")}`,
      "isExternalModule(sourceFile) && awaitsAt.length > 0",
    ],
    [
      `/* AwaitContext */) && !!(${flag("node")})`,
      ") && awaitsAt.some((at) => node.pos <= at && at < node.end)",
    ],
  ]);
}

/** Half of a node's fields are room for the binder, the checker and the emitter. */
function shrinkNodes(source) {
  const spare =
    /^ {4}this\.(?:id|modifierFlagsCache|transformFlags|parent|original|emitNode) = .*\n/gm;
  const shrink = (constructor) => replaceAll(constructor, [[spare, ""]]);
  return replaceAll(
    inFunction(source, "createNodeFactory", [
      [
        /^ +node\.(?:symbol|localSymbol|locals|nextContainer|jsDoc|\w*[fF]lowNode) = void 0;$/gm,
        ";",
      ],
    ]),
    [
      [/^var NodeObject = class \{\n[^}]*/m, shrink],
      [/^var TokenOrIdentifierObject = class \{\n[^}]*/m, shrink],
    ],
  );
}

/** Code that meets nodes of every shape is slow, and most nodes are names and tokens. */
function finishLeavesApart(source) {
  const setRange = (node) =>
    `${node}.pos = pos; ${node}.end = end ?? scanner2.getTokenFullStart();`;
  const rangeOf = (node) =>
    `setTextRangePosEnd(${node}, pos, end ?? scanner2.getTokenFullStart());`;
  return replaceAll(source, [
    [rangeOf("array"), setRange("array")],
    [rangeOf("node"), setRange("node")],
    [
      /^ {2}function finishNode\([^]*?^ {2}\}/m,
      (text) => `${text}\n${text.replace("finishNode", "finishLeaf")}`,
    ],
    [/finishNode(?=\(factoryCreate(?:Identifier|Token)\()/g, "finishLeaf"],
    [/(?<=^var IdentifierObject = class [^}]*\})\n {2}get text\(\) \{[^}]*\}/m, ""],
    [
      /(?<=createBaseIdentifierNode\(80 .*\n) {4}node\.escapedText = escapedText;/,
      "$&node.text = unescapeLeadingUnderscores(escapedText);",
    ],
  ]);
}

/** Assertions that hold for all that the parser makes, and writes that change nothing. */
function spareChecks(source) {
  return replaceAll(source, [
    [/(?<=^ {2}parenthesize\w+: \(\w+\) => )cast\((\w+), \w+\)/gm, "$1"],
    [/^ +Debug\.attachNodeArrayDebugInfo\(\w+\);$/gm, ";"],
    [
      "isLeftHandSideExpressionKind(skipPartiallyEmittedExpressions(node).kind)",
      "isLeftHandSideExpressionKind(node.kind)",
    ],
    [
      "parseDiagnostics.length = saveParseDiagnosticsLength;",
      "if (parseDiagnostics.length > saveParseDiagnosticsLength) $&",
    ],
    [
      "const typeArguments = tryParse(parseTypeArgumentsInExpression);",
      `const mayOpen = token() === 30 /* LessThanToken */ || token() === 48 /* LessThanLessThanToken */;
      const typeArguments = mayOpen && tryParse(parseTypeArgumentsInExpression);`,
    ],
  ]);
}

/** These run when the file loads, so a bundler has to keep them. Parsing uses none. */
function dropUnusedParts(source) {
  return replaceAll(source, [[/^var sys = \(\(\) => \{\n[^]*?^\}\)\(\);/m, "var sys;"]]);
}

/** All messages are in one object, which no bundler takes apart. This lets it drop the checker's. */
function dropUnusedMessages(source) {
  const declare = (_line, name, message) => `var message_${name} = /* @__PURE__ */ ${message};`;
  return replaceAll(source, [
    [
      /^var Diagnostics = \{\n([^]*?)\n\};/m,
      (_all, lines) => replaceAll(lines, [[/^ {2}(\w+): (diag\([^]*?\)),?$/gm, declare]]),
    ],
    [/\bDiagnostics\.(?=\w)/g, "message_"],
  ]);
}

function inFunction(source, name, replacements) {
  return replaceAll(source, [
    [functionNamed(source, name), (text) => replaceAll(text, replacements)],
  ]);
}

function functionNamed(source, name) {
  const [text] = source.match(new RegExp(`^function ${name}\\([^]*?^\\}`, "m")) ?? [];
  if (!text) throw misfit(`function ${name}`);
  return text;
}

function replaceAll(source, replacements) {
  return replacements.reduce((text, [pattern, replacement]) => {
    const patched = text.replace(pattern, replacement);
    if (patched === text) throw misfit(pattern);
    return patched;
  }, source);
}

function misfit(pattern) {
  return new Error(
    `This version of the compiler has no ${pattern}. Mend .scripts/parser-patches.mjs.`,
  );
}
