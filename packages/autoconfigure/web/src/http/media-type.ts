export const JSON_TYPE = 'application/json';
export const FORM_TYPE = 'application/x-www-form-urlencoded';
export const MULTIPART_TYPE = 'multipart/form-data';
export const EVENT_STREAM_TYPE = 'text/event-stream';
export const NDJSON_TYPE = 'application/x-ndjson';
export const PROBLEM_TYPE = 'application/problem+json';
export const BYTES_TYPE = 'application/octet-stream';

/** The type of a `Content-Type`, in lower case and without parameters. */
export function essenceOf(contentType: string): string {
  if (contentType === JSON_TYPE) return JSON_TYPE;
  const end = contentType.indexOf(';');
  return (end < 0 ? contentType : contentType.slice(0, end)).trim().toLowerCase();
}

export function charsetOf(contentType: string): string | undefined {
  if (!contentType.includes(';')) return undefined;
  return /;\s*charset\s*=\s*"?([^";\s]+)/i.exec(contentType)?.[1];
}

export function isJson(type: string): boolean {
  return type === JSON_TYPE || type.endsWith('+json');
}

export function withUtf8(contentType: string): string {
  return charsetOf(contentType) ? contentType : `${contentType}; charset=utf-8`;
}

/** How closely a range such as `text/*` names a type: 3 exactly, 1 for any type, and 0 if it does not include it. */
export function closeness(range: string, type: string): number {
  if (range === type) return 3;
  if (range === '*/*' || range === '*') return 1;
  const star = range.indexOf('*');
  return star > 0 && type.startsWith(range.slice(0, star)) && type.endsWith(range.slice(star + 1)) ? 2 : 0;
}

/** The entries of an `Accept` or `Accept-Language` header, most wanted first. */
export function preferences(header: string): { value: string; quality: number }[] {
  return header
    .split(',')
    .map((entry) => ({ value: essenceOf(entry), quality: Number(/;\s*q=(\d*\.?\d+)/i.exec(entry)?.[1] ?? 1) }))
    .sort((a, b) => b.quality - a.quality);
}

/** The offer that the client wants most, the earliest among equals; `undefined` if it accepts none. */
export function negotiate(accept: string | undefined, offers: readonly string[]): string | undefined {
  if (!accept || accept === '*/*' || accept === offers[0]) return offers[0];
  const ranges = preferences(accept);
  const rated = offers.map((offer) => {
    const type = essenceOf(offer);
    // The closest range has the say, so that `text/html;q=0` overrules `text/*`.
    const [range] = ranges
      .map(({ value, quality }) => ({ quality, closeness: closeness(value, type) }))
      .sort((a, b) => b.closeness - a.closeness);
    return { offer, quality: range?.closeness ? range.quality : 0, closeness: range?.closeness ?? 0 };
  });
  const [best] = rated.sort((a, b) => b.quality - a.quality || b.closeness - a.closeness);
  return best?.quality ? best.offer : undefined;
}
