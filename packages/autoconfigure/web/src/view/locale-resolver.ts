import type { MessageSource } from '@vernal/core';
import { ExtensionPoint } from '@vernal/core/spi';
import { canonicalLocale, chooseLocale } from '../http/locale.js';
import type { WebRequest } from '../http/web-request.js';
import type { WebProperties } from '../settings/web-properties.js';

/** Chooses the locale of a request. */
export abstract class LocaleResolver extends ExtensionPoint {
  abstract resolveLocale(request: WebRequest): string;
}

/** Goes by `Accept-Language`, and prefers a language that there are messages in. */
export class AcceptHeaderLocaleResolver extends LocaleResolver {
  #fallback: string | undefined;

  constructor(
    private readonly messages: MessageSource,
    private readonly settings: Pick<WebProperties, 'locale' | 'localeResolver'>,
  ) {
    super();
  }

  resolveLocale(request: WebRequest): string {
    const { locale, localeResolver } = this.settings;
    const fallback = (this.#fallback ??=
      canonicalLocale(locale ?? '') ?? Intl.DateTimeFormat().resolvedOptions().locale);
    const header = localeResolver === 'fixed' ? undefined : request.header('accept-language');
    return (header && chooseLocale(header, [fallback, ...this.messages.locales])) || fallback;
  }
}
