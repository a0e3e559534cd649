import { VernalError } from '../errors/vernal-error.js';

export interface MessageOptions {
  /** What `{0}`, `{1}` and so on stand for. */
  readonly args?: readonly unknown[];
  /** A tag such as `de-AT` or `de_AT`. The process's by default. */
  readonly locale?: string | undefined;
  readonly defaultMessage?: string;
}

/** Texts by code and locale. */
export abstract class MessageSource {
  /** The locales for which there are texts, as tags such as `de-AT`. */
  abstract readonly locales: readonly string[];

  /** The text, or `undefined` if the code has none and no default is given. */
  abstract findMessage(code: string, options?: MessageOptions): string | undefined;

  getMessage(code: string, options: MessageOptions = {}): string {
    const message = this.findMessage(code, options);
    if (message !== undefined) return message;
    throw new VernalError({
      code: 'MESSAGE_MISSING',
      description: `There is no message '${code}'${options.locale ? ` for the locale ${options.locale}` : ''}.`,
      action: 'Add it to resources/messages.properties, or pass a defaultMessage.',
    });
  }
}
