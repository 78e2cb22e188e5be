/** Letters that Unicode does not take apart. */
const LETTERS: Record<string, string> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  þ: 'th',
  ø: 'o',
  đ: 'd',
  ð: 'd',
  ł: 'l',
  ħ: 'h',
  ı: 'i',
  ς: 'σ',
  '’': "'",
};

/** A text in lower case and without accents, as a search compares it. */
export function foldText(text: string): string {
  if (!/[^ -~\s]/.test(text)) return text.toLowerCase();

  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[\u0300-\u036f\u0591-\u05c7\u064b-\u0655]/g, '')
    .replace(/[ßæœþøđðłħıς’]/g, (letter) => LETTERS[letter])
    .normalize();
}

/** How many letters must be added, dropped, changed or swapped to make one text of another. It stops counting past `most`. */
export function typosBetween(a: string, b: string, most: number): number {
  if (Math.abs(a.length - b.length) > most) return most + 1;

  let same = 0;
  while (same < a.length && a[same] === b[same]) same++;
  if (same === a.length || same === b.length) return Math.abs(a.length - b.length);
  if (most === 0) return 1;

  const after = (fromA: number, fromB: number): number =>
    typosBetween(a.slice(same + fromA), b.slice(same + fromB), most - 1);
  const isSwap = a[same] === b[same + 1] && a[same + 1] === b[same];
  return 1 + Math.min(after(1, 1), after(1, 0), after(0, 1), isSwap ? after(2, 2) : most);
}

/** A first letter from a script that is written from the right. */
const RIGHT_TO_LEFT =
  /^\P{L}*(?=\p{L})[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufeff\u{1e800}-\u{1efff}]/u;

/**
 * A label for a canvas, which has no `dir="auto"`: each line runs the way of the label's first
 * letter. The marks are those of an embedding, since WebKit's canvas ignores those of an isolate.
 */
export function directedText(text: string): string {
  const isPlain = text.startsWith('\u202b') || !RIGHT_TO_LEFT.test(text);
  return isPlain ? text : text.replace(/.+/g, '\u202b$&\u202c');
}
