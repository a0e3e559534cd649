import { ResponseStatusError } from './problem.js';

// Proxies and servers disagree on what these mean, so neither is given a meaning.
const AMBIGUOUS = /^[^?]*(\\|\/(%2e|%2e%2e|\.%2e|%2e\.)(?![^/?]))/i;
const NEEDS_WORK = /[%\\#]|\/\.|^[^/]/;

/**
 * The path that patterns are matched against: dot segments resolved and escapes decoded, so that one resource has one
 * spelling and no filter can be stepped around. `%2F` and `%25` stay, which keeps the segments as they were.
 */
export function pathOf(target: string): string {
  if (!NEEDS_WORK.test(target)) {
    const end = target.indexOf('?');
    return end < 0 ? target : target.slice(0, end);
  }
  if (AMBIGUOUS.test(target)) throw new ResponseStatusError(400, 'The path has a backslash or an escaped dot segment.');
  try {
    decodeURIComponent(target);
    const { pathname } = new URL(target.startsWith('/') ? `http://host${target}` : target);
    return decodeURIComponent(pathname.replace(/%(2f|25)/gi, (_, digits: string) => `%25${digits.toUpperCase()}`));
  } catch (cause) {
    throw new ResponseStatusError(400, 'The URL is malformed, or has a bad percent escape.', { cause });
  }
}

/** Finishes the decoding of a part of such a path. */
export function decodePart(part: string): string {
  return part.includes('%') ? decodeURIComponent(part) : part;
}
