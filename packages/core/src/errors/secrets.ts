/** What stands in place of a secret. */
export const MASK = '******';

const SECRET_KEY =
  /(password|passwd|pwd|passphrase|secret|token|credential|authorization|(api|private|access|secret|signing|encryption)[-_.]?key|vcap[_.]services|application[_.]json)(s|[-_]?(hash|value))?(\[\d+\])?$|[-_.](pass|key)$|\.(credentials|secrets|passwords)[.[]/i;
const ONLY_SOUNDS_SECRET =
  /(^|[-_.])((max|min|num|total)[-_.]?tokens|(sort|partition|cache|foreign|range|shard|idempotency|public)[-_.]key)$/i;
// A mistyped scheme counts too, since that is when a URL gets printed.
const URL_PASSWORD = /((?:\/\/|^\w+:\/)[^\s:/@]{0,200}:)(?!\d+[/?#])\S{1,2000}(@[^\s@/]*)/g;
const URL_TOKEN = /(https?:\/\/)[^\s:/@]+@/g;
const URL_PARAMETER =
  /((?:^|[?&; ])[\w.-]{0,40}?(?:password|pwd|secret|token|api[-_]?key)=|[?&](?:sig|signature)=)[^\s&;'"]+/gi;

// Masking a password such as "postgres" by its value would blank ordinary words, and so give it away.
const TOO_ORDINARY = /^(.{0,5}|[a-z]{6,10})$/s;
const MOST_REMEMBERED = 1000;
const knownSecrets = new Set<string>();

/** Whether a key's name says that its value is a password, token or the like. */
export function looksSecret(key: string): boolean {
  return SECRET_KEY.test(key) && !ONLY_SOUNDS_SECRET.test(key);
}

/** From now on `maskSecrets` hides this value wherever it turns up, such as in a driver's error. */
export function rememberSecret(value: string): void {
  if (!TOO_ORDINARY.test(value) && knownSecrets.size < MOST_REMEMBERED) knownSecrets.add(value);
}

/** Hides the credentials of URLs, and the secret values that the application has read. */
export function maskSecrets(text: string): string {
  let masked = text;
  for (const secret of knownSecrets) masked = masked.replaceAll(secret, MASK);
  if (masked.includes('@')) masked = masked.replace(URL_PASSWORD, `$1${MASK}$2`).replace(URL_TOKEN, `$1${MASK}@`);
  return masked.includes('=') ? masked.replace(URL_PARAMETER, `$1${MASK}`) : masked;
}
