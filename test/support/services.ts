// The servers and the browser that some suites need. Without one such a suite is skipped, and says so.
import { existsSync } from 'node:fs';
import path from 'node:path';

function needed(what: string, found: string | undefined, remedy: string) {
  if (found) return found;
  const message = `The tests that need ${what} are skipped: ${remedy}.`;
  if (process.env.VERNAL_TEST_REQUIRE_ALL) throw new Error(`${message} VERNAL_TEST_REQUIRE_ALL forbids that.`);
  process.stderr.write(`${message}\n`);
  return undefined;
}

/** The URL of a server that tests may create their own databases or keys on. */
export function serverUrl(server: 'postgres' | 'mysql' | 'redis') {
  const variable = `VERNAL_TEST_${server.toUpperCase()}_URL`;
  return needed(server, process.env[variable], `set ${variable}`);
}

/** The path of Chromium, for playwright-core's `executablePath`. */
export function browserPath() {
  const onPath = (process.env.PATH ?? '')
    .split(path.delimiter)
    .flatMap((folder) => ['chromium', 'chromium-browser', 'google-chrome'].map((name) => path.join(folder, name)));
  return needed(
    'a browser',
    process.env.VERNAL_TEST_BROWSER ?? onPath.find(existsSync),
    'install Chromium, or set VERNAL_TEST_BROWSER',
  );
}

/** Keeps Chromium from calling home. */
export const browserArgs = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-quic',
  '--disable-sync',
  '--no-first-run',
];
