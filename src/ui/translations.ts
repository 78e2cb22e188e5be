import { Subject } from 'rxjs';
import type { Texts } from './languages/index.js';

/** Emits when translations were added. */
export const translationsAdded = new Subject<void>();

/** By language: the page's own texts, and ours. */
const tables = new Map<string, Texts>();
const bundled = new Map<string, Texts | undefined>();

/** The languages of ours that are on their way. */
export const languageLoads = new Map<string, Promise<unknown>>();

/** The `lang` in force at an element, looking out through shadow roots. */
export function languageOf(element: Element): string {
  for (let node: Element | undefined = element; node;) {
    const language = node.closest('[lang]')?.getAttribute('lang');
    if (language) return language;

    const root = node.getRootNode();
    node = root instanceof ShadowRoot ? root.host : undefined;
  }
  return 'en';
}

/** That language as `Intl` takes it. Pages have values such as `en_US`, and worse. */
export function localeOf(element: Element): string {
  try {
    return Intl.getCanonicalLocales(languageOf(element).replaceAll('_', '-'))[0];
  } catch {
    return 'en';
  }
}

/** Adds translations for a language, such as `de` or `pt-BR`. The keys are the English texts. */
export function addTranslations(language: string, texts: Texts): void {
  const key = language.toLowerCase();
  tables.set(key, { ...tables.get(key), ...texts });
  translationsAdded.next();
}

/** Starts to load our texts, and shows them when they come. If they do not, English stays. */
function bundledTexts(element: Element, language: string): Texts | undefined {
  if (!bundled.has(language) && !/^en\b/.test(language)) {
    bundled.set(language, undefined);
    const locale = localeOf(element);
    const load = import('./languages/index.js')
      .then(async ({ textsFor }) => bundled.set(language, await textsFor(locale)))
      .catch(() => {})
      .then(() => {
        languageLoads.delete(language);
        translationsAdded.next();
      });
    languageLoads.set(language, load);
  }

  // An element with no map hears no `geo-language`.
  void languageLoads.get(language)?.then(() => Object(element).requestUpdate?.());
  return bundled.get(language);
}

/** An English text in the element's language, with each `{name}` filled in from `values`. */
export function translate(
  element: Element,
  english: string,
  values: Record<string, string | number> = {},
): string {
  const language = languageOf(element).toLowerCase();
  const ours = bundledTexts(element, language);
  const entry =
    tables.get(language)?.[english] ??
    tables.get(language.split('-')[0])?.[english] ??
    ours?.[english] ??
    english;
  const text =
    typeof entry === 'string'
      ? entry
      : (entry[new Intl.PluralRules(localeOf(element)).select(Number(values.count))] ??
        entry.other ??
        english);
  return text.replace(/\{(\w+)\}/g, (match, name: string) => String(values[name] ?? match));
}
