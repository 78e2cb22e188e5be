// The languages that the interface comes in, besides English.

/** By the English text: its translation, or one for each plural category of `count`. */
export type Texts = Record<string, string | Partial<Record<Intl.LDMLPluralRule, string>>>;

export const LANGUAGES: Record<string, () => Promise<{ default: Texts }>> = {
  ar: () => import('./ar.js'),
  de: () => import('./de.js'),
  es: () => import('./es.js'),
  fr: () => import('./fr.js'),
  hi: () => import('./hi.js'),
  id: () => import('./id.js'),
  it: () => import('./it.js'),
  ja: () => import('./ja.js'),
  ko: () => import('./ko.js'),
  pt: () => import('./pt.js'),
  ru: () => import('./ru.js'),
  'zh-hans': () => import('./zh-hans.js'),
  'zh-hant': () => import('./zh-hant.js'),
};

/** The texts for a locale. Its region counts only where it implies a script, as Taiwan does. */
export async function textsFor(locale: string): Promise<Texts | undefined> {
  const { language, script } = new Intl.Locale(locale).maximize();
  const tags = [`${language}-${script}`.toLowerCase(), language];
  const [, load] = Object.entries(LANGUAGES).find(([tag]) => tags.includes(tag)) ?? [];
  return (await load?.())?.default;
}
