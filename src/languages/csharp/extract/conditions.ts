/** Evaluates the condition of an `#if` or `#elif`. Undefined when it is malformed. */
export function evaluateCondition(text: string, defines: ReadonlySet<string>): boolean | undefined {
  const tokens = text.match(/&&|\|\||[=!]=|[\p{ID_Continue}]+|\S/gu) ?? [];
  let position = 0;
  let isMalformed = false;

  const accept = (token: string): boolean => tokens[position] === token && ++position > 0;
  const either = (): boolean => {
    let value = both();
    while (accept("||")) value = both() || value;
    return value;
  };
  const both = (): boolean => {
    let value = comparison();
    while (accept("&&")) value = comparison() && value;
    return value;
  };
  const comparison = (): boolean => {
    let value = operand();
    for (;;) {
      if (accept("==")) value = value === operand();
      else if (accept("!=")) value = value !== operand();
      else return value;
    }
  };
  const operand = (): boolean => {
    if (accept("!")) return !operand();
    if (accept("(")) {
      const value = either();
      if (!accept(")")) isMalformed = true;
      return value;
    }
    const symbol = tokens[position++] ?? "";
    if (!/^\p{ID_Continue}/u.test(symbol)) isMalformed = true;
    return symbol === "true" || defines.has(symbol);
  };

  const value = either();
  return isMalformed || position !== tokens.length ? undefined : value;
}
