export interface Word {
  text: string;
  kind: number;
}

const SLOTS = 1 << 15;
const NO_WORD: Word = { text: "", kind: 0 };

/**
 * Finds a word without cutting it out of the text first. All files then share one string for it,
 * which makes every later lookup of the name quicker. A word pushes out any other of its slot.
 */
export class WordTable {
  private readonly slots = new Array<Word>(SLOTS).fill(NO_WORD);

  constructor(private readonly kindOf: (word: string) => number) {}

  find(source: string, start: number, end: number, hash: number): Word {
    const slot = (hash ^ (hash >>> 15)) & (SLOTS - 1);
    const known = this.slots[slot] ?? NO_WORD;
    if (known.text.length === end - start && standsAt(known.text, source, start)) return known;
    // A mere slice would keep the whole source in memory, in every version that was ever typed.
    const text = JSON.parse(`"${source.slice(start, end)}"`) as string;
    return (this.slots[slot] = { text, kind: this.kindOf(text) });
  }
}

function standsAt(word: string, source: string, start: number): boolean {
  for (let index = 0; index < word.length; index++)
    if (word.charCodeAt(index) !== source.charCodeAt(start + index)) return false;
  return true;
}
