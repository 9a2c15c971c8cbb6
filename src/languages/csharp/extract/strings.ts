const CHARACTER = /'(?:[^'\\\r\n]|\\.)+'/y;
const PLAIN_STOP = /["\\{\r\n]/g;
const VERBATIM_STOP = /["{]/g;
const HOLE_STOP = /["'{}():[\]]|\/\*/g;

/** Where the string or character literal ends whose quote is at `quote`. */
export function skipLiteral(text: string, quote: number): number {
  if (text[quote] === "'") {
    CHARACTER.lastIndex = quote;
    return CHARACTER.test(text) ? CHARACTER.lastIndex : quote + 1;
  }
  const prefix = /[$@]*$/.exec(text.slice(Math.max(0, quote - 2), quote))?.[0] ?? "";
  const isVerbatim = prefix.includes("@");
  if (!isVerbatim && text.startsWith('"""', quote)) return skipRawString(text, quote);

  const stop = isVerbatim ? VERBATIM_STOP : PLAIN_STOP;
  for (let at = quote + 1; ;) {
    stop.lastIndex = at;
    if (!stop.test(text)) return text.length;
    at = stop.lastIndex;
    const found = text[at - 1];
    if (
      found === "\\" ||
      (text[at] === found && (found === "{" || (found === '"' && isVerbatim)))
    ) {
      at++;
    } else if (found !== "{") return at;
    else if (prefix.includes("$")) at = skipHole(text, at);
  }
}

function skipRawString(text: string, quote: number): number {
  let start = quote;
  while (text[start] === '"') start++;
  const close = text.indexOf(text.slice(quote, start), start);
  return close < 0 ? text.length : close + start - quote;
}

/** Stops after the closing brace, or where the format begins, which is text again. */
function skipHole(text: string, start: number): number {
  let depth = 0;
  for (let at = start; ;) {
    HOLE_STOP.lastIndex = at;
    const found = HOLE_STOP.exec(text)?.[0];
    if (found === undefined) return text.length;
    at = HOLE_STOP.lastIndex;
    if (found === '"' || found === "'") at = skipLiteral(text, at - 1);
    else if (found === "/*") at = text.indexOf("*/", at) + 1 || text.length;
    else if ("{([".includes(found)) depth++;
    else if (found === ":" ? depth === 0 : depth-- === 0) return at;
  }
}
