/** The binary operators on numbers, by their sign. */
export const ARITHMETIC: Partial<
  Record<string, (left: number, right: number) => number | undefined>
> = {
  "+": (left, right) => left + right,
  "-": (left, right) => left - right,
  "*": (left, right) => left * right,
  "/": (left, right) => left / right,
  "%": (left, right) => left % right,
  "**": (left, right) => left ** right,
  "&": (left, right) => left & right,
  "|": (left, right) => left | right,
  "^": (left, right) => left ^ right,
  "<<": (left, right) => left << right,
  ">>": (left, right) => left >> right,
  ">>>": (left, right) => left >>> right,
  "int +": (left, right) => (left + right) | 0,
  "int -": (left, right) => (left - right) | 0,
  "int *": Math.imul,
  "int /": (left, right) => exact(Math.trunc(left / right)),
  "int %": (left, right) => exact(left % right),
  "long +": (left, right) => exact(left + right),
  "long -": (left, right) => exact(left - right),
  "long *": (left, right) => exact(left * right),
  "long /": (left, right) => exact((left - (left % right)) / right),
  "long %": (left, right) => exact(left % right),
};

/** Past 53 bits a number is no longer exact. */
function exact(result: number): number | undefined {
  return Number.isSafeInteger(result) ? result + 0 : undefined;
}
