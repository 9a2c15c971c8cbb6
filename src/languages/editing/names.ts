/** The first of the wishes that is free, or else the first one with a number. */
export function freshName(
  wishes: readonly [string, ...string[]],
  isTaken: (name: string) => boolean,
): string {
  const free = wishes.find((name) => !isTaken(name));
  if (free !== undefined) return free;
  let number = 2;
  while (isTaken(`${wishes[0]}${number}`)) number++;
  return `${wishes[0]}${number}`;
}

/** Whether the text holds the name as a whole word, in code or not. */
export function mentions(text: string, name: string): boolean {
  const isWordPart = (character = ""): boolean => /[\p{ID_Continue}$]/u.test(character);
  for (let at = text.indexOf(name); at >= 0; at = text.indexOf(name, at + 1)) {
    if (!isWordPart(text[at - 1]) && !isWordPart(text[at + name.length])) return true;
  }
  return false;
}

/** "defaultPort", "_defaultPort" and "DEFAULT_PORT" all give "DefaultPort". */
export function pascalCase(name: string): string {
  const words = name.split(/[^\p{L}\p{N}$]+/u);
  const isShouted = name === name.toUpperCase();
  return words
    .map((word) => (isShouted ? word.toLowerCase() : word))
    .map((word) => word.charAt(0).toUpperCase() + word.slice(1))
    .join("");
}

export function camelCase(name: string): string {
  const pascal = pascalCase(name);
  return pascal.charAt(0).toLowerCase() + pascal.slice(1);
}
