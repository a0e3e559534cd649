import path from 'node:path';
import * as z from 'zod';
import { fileText } from '../config/formats/formats.js';
import { parseProperties } from '../config/formats/properties.js';
import { getLogger } from '../logging/logger.js';
import type { ResourceLoader } from '../resources/resource-loader.js';
import { formatMessage } from './message-format.js';
import { type MessageOptions, MessageSource } from './message-source.js';

const log = getLogger('vernal.messages');

export const MESSAGES_SCHEMA = z.object({
  basename: z
    .array(z.string())
    .default(['messages'])
    .describe('The bundles, as paths in resources without locale and extension. An earlier one wins.'),
  encoding: z.string().optional().describe("The bundles' encoding. It is detected if not set."),
  fallbackToSystemLocale: z
    .boolean()
    .default(true)
    .describe("Whether a locale that has no file tries the process's before the base file."),
  useCodeAsDefaultMessage: z
    .boolean()
    .default(false)
    .describe('Whether an unknown code is its own text, rather than an error.'),
});

/** The texts of one base name, by lower-case locale tag; the base file has the empty tag. */
type Bundle = Map<string, Map<string, string>>;

export interface Messages {
  readonly bundles: readonly Bundle[];
  readonly settings: z.output<typeof MESSAGES_SCHEMA>;
}

export function readMessages(resources: ResourceLoader, settings: Messages['settings']): Messages {
  const bundles = settings.basename.map((basename) => {
    const bundle = readBundle(basename, resources, settings.encoding);
    if (bundle.size === 0 && basename !== 'messages')
      log.info(`There is no message bundle '${basename}' in resources.`);
    return bundle;
  });
  return { bundles, settings };
}

/** Messages from `messages.properties`, `messages_de.properties` and so on. */
export class BundleMessageSource extends MessageSource {
  readonly #bundles: readonly Bundle[];
  readonly #settings: Messages['settings'];

  constructor(
    { bundles, settings }: Messages,
    private readonly parent?: MessageSource,
  ) {
    super();
    this.#bundles = bundles;
    this.#settings = settings;
  }

  get locales(): string[] {
    return [...new Set(this.#bundles.flatMap((bundle) => [...bundle.keys()].flatMap((tag) => canonical(tag) ?? [])))];
  }

  findMessage(code: string, options: MessageOptions = {}): string | undefined {
    const { args = [], defaultMessage } = options;
    const locale = canonical(options.locale ?? '') ?? systemLocale();
    for (const bundle of this.#bundles) {
      const own = fallbacksOf(locale).filter((tag) => bundle.has(tag));
      const tags = own.length === 0 && this.#settings.fallbackToSystemLocale ? fallbacksOf(systemLocale()) : own;
      const pattern = [...tags, ''].map((tag) => bundle.get(tag)?.get(code)).find((text) => text !== undefined);
      if (pattern !== undefined) return formatMessage(pattern, args, locale);
    }
    const inherited = this.parent?.findMessage(code, options);
    if (inherited !== undefined) return inherited;
    if (defaultMessage !== undefined) return formatMessage(defaultMessage, args, locale);
    return this.#settings.useCodeAsDefaultMessage ? code : undefined;
  }
}

function readBundle(basename: string, resources: ResourceLoader, encoding: string | undefined): Bundle {
  // Spring also takes `i18n.messages` for `i18n/messages`.
  const location = /[/:]/.test(basename) ? basename : basename.replaceAll('.', '/');
  const stem = path.posix.basename(location).replace(/^.*:/, '');
  const bundle: Bundle = new Map();
  for (const { file } of resources.getResources(`${location}*.properties`)) {
    const suffix = file && path.basename(file, '.properties').slice(stem.length);
    if (!file || (suffix !== '' && !suffix?.startsWith('_'))) continue;
    const properties = parseProperties(fileText(file, encoding)).flat();
    bundle.set(
      suffix.slice(1).replaceAll('_', '-').toLowerCase(),
      new Map(properties.map(({ key, value }) => [key, value])),
    );
  }
  return bundle;
}

// zh-Hant-TW tries itself, zh-Hant, zh-TW and zh.
function fallbacksOf(locale: string): string[] {
  const { baseName, language, script, region } = new Intl.Locale(locale);
  const tags = [baseName, script && `${language}-${script}`, region && `${language}-${region}`, language];
  return tags.flatMap((tag) => tag?.toLowerCase() ?? []);
}

function canonical(tag: string): string | undefined {
  try {
    return Intl.getCanonicalLocales(tag.replaceAll('_', '-'))[0];
  } catch {
    // A locale often comes from a request, and one that is malformed just has no texts of its own.
    return undefined;
  }
}

let processLocale: string | undefined;

function systemLocale(): string {
  return (processLocale ??= new Intl.DateTimeFormat().resolvedOptions().locale);
}
