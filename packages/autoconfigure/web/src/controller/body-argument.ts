import { Readable } from 'node:stream';
import { type Schema, schemaOfType, shapeOf } from '@vernal/core/spi';
import { BYTES_TYPE, isJson, JSON_TYPE } from '../http/media-type.js';
import { unsupportedType, ValidationError } from '../http/problem.js';
import { parseJson } from '../http/text.js';
import type { WebRequest } from '../http/web-request.js';
import { type Argument, parameterError, type ParameterSite, type Resolve } from './argument.js';
import { validate } from './conversion.js';

const JSON_TYPES = new Set<unknown>([undefined, Object, Array, Number, Boolean]);

/** The argument of `@RequestBody`. */
export function bodyArgument(
  site: ParameterSite,
  given: { readonly schema: Schema | undefined; readonly required: boolean | undefined },
): Argument {
  const { type, hasDefault } = site.parameter;
  const schema =
    given.schema ?? (type === Number || type === Boolean || type === Array ? schemaOfType(type) : undefined);
  const mayBeAbsent = schema !== undefined && shapeOf(schema).mayBeAbsent;
  const isRequired = given.required ?? !(hasDefault || mayBeAbsent);
  const check = (value: unknown): unknown => (schema ? validate(schema, value, 'body') : value);
  const argument = (mediaType: string, resolve: Resolve): Argument => ({
    resolve,
    inputs: [{ in: 'body', name: '', schema, isRequired, mediaType }],
  });
  const absent = (): unknown => {
    if (isRequired) throw new ValidationError([{ in: 'body', field: '', message: 'is required' }]);
    return mayBeAbsent ? check(undefined) : undefined;
  };
  const reading = (convert: (bytes: Buffer, request: WebRequest) => unknown): Resolve => {
    const valueOf: typeof convert = (bytes, request) => (bytes.length > 0 ? convert(bytes, request) : absent());
    return (request) => {
      const body = request.body();
      return body instanceof Promise ? body.then((bytes) => valueOf(bytes, request)) : valueOf(body, request);
    };
  };

  if (type === Readable) return argument(BYTES_TYPE, (request) => request.stream());
  if (type === Buffer || type === Uint8Array) return argument(BYTES_TYPE, reading(check));
  if (schema ? shapeOf(schema).definition.type === 'string' : type === String) {
    return argument(
      'text/plain',
      reading((bytes, request) => check(request.decode(bytes))),
    );
  }
  if (!schema && !JSON_TYPES.has(type)) {
    throw parameterError(site, {
      code: 'WEB_PARAMETER_TYPE_UNKNOWN',
      problem: `is declared as ${type!.name}, and JSON gives only plain values`,
      action: 'Give a schema, as in @RequestBody(z.object({ … })). Its transform can make an instance.',
    });
  }
  const readJson = reading((bytes, request) => {
    const { mediaType } = request;
    if (!mediaType || !isJson(mediaType)) throw unsupportedType(mediaType, [JSON_TYPE]);
    return check(parseJson(request.decode(bytes)));
  });
  return argument(JSON_TYPE, readJson);
}
