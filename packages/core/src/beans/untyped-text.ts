// Text that is injected where the compiler has recorded no type.
import type { Class } from '../annotations/class.js';
import { convertScalar, expectationOf, INVALID, schemaOfType } from '../binding/scalars.js';
import { shapeOf } from '../binding/schema-shape.js';
import { VernalError } from '../errors/vernal-error.js';
import { getLogger } from '../logging/logger.js';

const log = getLogger('vernal.beans');

/** Converts text for a field such as `port = 0`, whose initial value shows its type. */
export function likeInitialValue(value: unknown, initial: unknown, label: () => string): unknown {
  const isTyped = typeof value === 'string' && ['number', 'boolean', 'bigint'].includes(typeof initial);
  const schema = isTyped ? schemaOfType((initial as object).constructor as Class) : undefined;
  if (!schema) return value;
  const converted = convertScalar(value as string, shapeOf(schema));
  if (converted !== INVALID) return converted ?? initial;
  throw new VernalError({
    code: 'PROPERTY_INVALID',
    description: `The value of ${label()} is invalid: expected ${expectationOf(shapeOf(schema))}.`,
    action: 'Correct its value.',
  });
}

/** Text is right for `string | undefined`, and wrong for `number | undefined`; both are recorded as `Object`. */
export function warnIfItLooksTyped(value: unknown, label: () => string): void {
  const text: unknown = Array.isArray(value) ? value[0] : value;
  if (typeof text !== 'string' || !/^\s*(true|false|on|off|yes|no|-?[\d.]+)\s*$/i.test(text)) return;
  log.warn(
    `The @Value of ${label()} is injected as text, since its type is not recorded. To convert it, or to confirm that it is text, add { schema }.`,
  );
}
