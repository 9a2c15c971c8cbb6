const QUOTED_SPECIFIER = /\b(?:from|import|require)\s*(?:\(\s*)?["']([^"'\r\n]{1,300})["']/g;

/** What a text that cannot be parsed seems to import. */
export function findQuotedSpecifiers(text: string): string[] {
  return [
    ...new Set(Array.from(text.matchAll(QUOTED_SPECIFIER), ([, specifier = ""]) => specifier)),
  ];
}
