import { RestClientError } from './rest-client-error.js';

type Scalar = string | number | boolean | bigint | Date;

export interface UrlValues {
  /** The values of the `{variables}` in the path. They are escaped. */
  readonly variables?: Readonly<Record<string, Scalar>>;
  /** A list repeats its name, and `undefined` is left out. */
  readonly query?: Readonly<Record<string, Scalar | readonly Scalar[] | undefined>>;
}

export function expandUrl(baseUrl: string, template: string, { variables = {}, query = {} }: UrlValues): URL {
  const refuse = (problem: string, action: string): never => {
    throw new RestClientError({
      code: 'REST_CLIENT_URL_INVALID',
      description: `The URL '${template}' ${problem}.`,
      action,
    });
  };
  const path = template.replace(/\{([^{}]+)\}/g, (_, name: string) => {
    const value = variables[name] ?? refuse(`has no value for {${name}}`, `Pass { variables: { ${name} } }.`);
    // No escape keeps these from changing which resource the path names.
    if (/^\.{0,2}$/.test(textOf(value)))
      refuse(`cannot take '${textOf(value)}' for {${name}}`, 'Check the value first.');
    return encodeURIComponent(textOf(value));
  });
  const isWhole = /^https?:\/\//i.test(template) || baseUrl === '';
  const [base = '', baseQuery] = isWhole ? [] : baseUrl.split(/\?(.*)/s);
  const text = isWhole ? path : base.replace(/\/$/, '') + (/^([/?]|$)/.test(path) ? path : `/${path}`);
  const url = URL.canParse(text)
    ? new URL(text)
    : refuse('is not absolute', 'Give the builder a baseUrl, such as https://api.example.com.');
  if (url.username || url.password)
    refuse('has credentials, which fetch does not take', 'Send an Authorization header.');
  if (baseQuery) url.search = baseQuery + url.search.replace('?', '&');
  for (const [name, values = []] of Object.entries(query)) {
    for (const value of [values].flat()) url.searchParams.append(name, textOf(value));
  }
  return url;
}

function textOf(value: Scalar): string {
  return value instanceof Date ? value.toISOString() : String(value);
}
