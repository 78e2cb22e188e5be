import { Subject } from 'rxjs';

/** Emits when translations were added. */
export const translationsAdded = new Subject<void>();

const tables = new Map<string, Record<string, string>>();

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
export function addTranslations(language: string, texts: Record<string, string>): void {
  const key = language.toLowerCase();
  tables.set(key, { ...tables.get(key), ...texts });
  translationsAdded.next();
}

/** An English text in the element's language, with each `{name}` filled in from `values`. */
export function translate(
  element: Element,
  english: string,
  values: Record<string, string | number> = {},
): string {
  const language = languageOf(element).toLowerCase();
  const text =
    tables.get(language)?.[english] ?? tables.get(language.split('-')[0])?.[english] ?? english;
  return text.replace(/\{(\w+)\}/g, (match, name: string) => String(values[name] ?? match));
}
