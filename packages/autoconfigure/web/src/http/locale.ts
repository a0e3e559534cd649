import { preferences } from './media-type.js';

/** The canonical form of a tag such as `de_at`, or `undefined` if it is none. */
export function canonicalLocale(tag: string): string | undefined {
  try {
    return Intl.getCanonicalLocales(tag.replaceAll('_', '-'))[0];
  } catch {
    return undefined;
  }
}

/** The client's most wanted locale whose language is known, or else its most wanted one. */
export function chooseLocale(acceptLanguage: string, known: readonly string[]): string | undefined {
  const languageOf = (tag: string): string | undefined => tag.split('-')[0];
  const wanted = preferences(acceptLanguage).flatMap(({ value, quality }) =>
    quality > 0 ? (canonicalLocale(value) ?? []) : [],
  );
  return wanted.find((tag) => known.some((each) => languageOf(each) === languageOf(tag))) ?? wanted[0];
}
