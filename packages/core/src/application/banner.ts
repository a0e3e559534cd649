import type { LoadedConfiguration } from '../config/load-environment.js';
import type { Environment } from '../config/environment.js';
import { resourceMissing } from '../configuration/property-files.js';
import { describeOrigin } from '../environment/origin.js';
import { collectFaults } from '../errors/vernal-error.js';
import type { Banner } from './application-options.js';
import { type CoreSettings, supportsColor } from './settings.js';

const DEFAULT_BANNER = `\${AnsiColor.GREEN}
  \\\\ //
   \\V/   \${AnsiStyle.BOLD}Vernal\${AnsiStyle.NORMAL}\${vernal.formatted-version}
\${AnsiColor.GREEN}    |\${AnsiStyle.NORMAL}
`;

const COLORS = ['black', 'red', 'green', 'yellow', 'blue', 'magenta', 'cyan', 'white'];
const STYLES = ['normal', 'bold', 'faint', 'italic', 'underline'];

export interface Identity {
  readonly name: string;
  readonly version: string;
  readonly coreVersion: string | undefined;
}

/** The banner's finished text: `banner.txt`, else the application's own, else the default. */
export async function renderBanner(
  { environment, resources }: LoadedConfiguration,
  { location, charset }: CoreSettings['boot.banner'],
  identity: Identity,
  own: Banner = DEFAULT_BANNER,
): Promise<string> {
  const file = resources.getResource(location);
  const exists = await file.exists();
  const stated = environment.findProperty('boot.banner.location');
  if (!exists && stated) throw resourceMissing(location, describeOrigin(stated.origin));
  const banner = exists ? await file.text(charset) : own;
  return typeof banner === 'string' ? fillIn(banner, identity, environment) : banner(environment);
}

// Each placeholder is taken by itself, since a backslash before one is part of the picture and no escape.
function fillIn(template: string, { name, version, coreVersion = '' }: Identity, environment: Environment): string {
  const versions = { application: version, vernal: coreVersion, 'spring-boot': coreVersion };
  const values = new Map([
    ['application.title', name],
    ...Object.entries(versions).flatMap(([of, number]): [string, string][] => [
      [`${of}.version`, number],
      [`${of}.formatted-version`, number && ` (v${number})`],
    ]),
  ]);
  const hasColor = supportsColor(environment);
  const text = template.replace(/\$\{((?:[^{}]|\{[^{}]*\})*)\}/g, (placeholder, key: string) => {
    const code = ansiCode(key.toLowerCase());
    if (code !== undefined) return hasColor ? `\x1b[${code}m` : '';
    if (environment.usesSecret(placeholder)) return placeholder;
    // A banner is no reason to fail a start, so what cannot be resolved stays as it is.
    return (
      values.get(key.replace(/:.*/s, '')) ??
      collectFaults(
        () => {},
        () => environment.resolvePlaceholders(placeholder),
      ) ??
      placeholder
    );
  });
  return text.includes('\x1b[') ? `${text}\x1b[0m` : text;
}

function ansiCode(key: string): string | undefined {
  const [, kind, bright, name = ''] = /^ansi(color|background|style|)\.(bright_)?(\w+)$/.exec(key) ?? [];
  if (kind === undefined) return undefined;
  if (STYLES.includes(name)) return String(STYLES.indexOf(name));
  const base = kind === 'background' ? 40 : 30;
  if (name === 'default') return String(base + 9);
  if (/^\d+$/.test(name)) return `${base + 8};5;${name}`;
  return COLORS.includes(name) ? String(base + COLORS.indexOf(name) + (bright ? 60 : 0)) : undefined;
}
