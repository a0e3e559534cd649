import { candidatesUnder } from '../binding/candidates.js';
import { convertValue } from '../binding/convert-value.js';
import { schemaOfType } from '../binding/scalars.js';
import { isGroup, itemSchemaOf, type Schema, shapeOf } from '../binding/schema-shape.js';
import type { Environment } from '../config/environment.js';
import type { Property } from '../environment/property-source.js';
import { Place } from '../errors/place.js';
import { VernalError } from '../errors/vernal-error.js';
import type { BeanLookup } from '../expression/evaluate.js';
import { getLogger } from '../logging/logger.js';
import type { Dependency, InjectionPoint } from './dependency.js';
import { typeMetadataMissing } from './metadata-faults.js';
import { warnIfItLooksTyped } from './untyped-text.js';

const log = getLogger('vernal.beans');

export interface ResolvedValue {
  /** The beans that its expressions use. Without any, `compute` can be called at once. */
  readonly beanNames: readonly string[];
  readonly compute: (bean?: BeanLookup) => unknown;
}

const LONE_PLACEHOLDER = /^\$\{([^{}:]*)(:[^{}]*)?\}$/;

/** Resolves the placeholders of a `@Value`, and says how to evaluate and convert it. */
export function resolveValue(
  { text, declared, schema: stated }: Extract<Dependency, { kind: 'value' }>,
  point: InjectionPoint,
  environment: Environment,
): ResolvedValue {
  const schema = stated ?? schemaOfType(declared?.type);
  const isTypeScript = (): boolean => point.place instanceof Place && /\.[cm]?tsx?:\d+$/.test(String(point.place));
  if (!schema && declared?.hasMetadata === false && isTypeScript()) throw new VernalError(typeMetadataMissing());
  const checked = (value: unknown): unknown => {
    if (!stated && !text.includes('#{') && (declared?.type === Object || declared?.type === Array))
      warnIfItLooksTyped(value, point.label);
    return value;
  };

  if (/^[a-z][\w-]*(\.[\w-]+)+$/i.test(text) && environment.containsProperty(text)) {
    log.warn(
      `The @Value of ${point.label()} is the text '${text}'. For the property of that name, write '\${${text}}'.`,
    );
  }
  const key = LONE_PLACEHOLDER.exec(text)?.[1];
  if (key && schema && isSetAsSeveralKeys(key, schema, environment))
    return { beanNames: [], compute: () => checked(environment.bind(key, schema)) };

  const used: Property[] = [];
  const isSecret = stated !== undefined && shapeOf(stated).meta.secret === true;
  const template = environment.parseTemplate(text, (property) => {
    used.push(property);
    if (isSecret) environment.markSecret(property);
  });
  const compute = (bean?: BeanLookup): unknown => {
    const value = template.evaluate(bean);
    if (!schema || (value === null && !stated)) return checked(value);
    const origin = (): Property['origin'] => ({ kind: 'other', description: String(point.place ?? point.label()) });
    const from = (key ? used[0] : undefined) ?? { key: key ?? text, value: text, origin: origin() };
    return checked(convertValue(environment, value, schema, from));
  };
  return { beanNames: template.beanNames, compute };
}

// A YAML list or map has no value of its own for a placeholder to find.
function isSetAsSeveralKeys(key: string, schema: Schema, environment: Environment): boolean {
  const shape = shapeOf(schema);
  return (
    (isGroup(shape) || !!itemSchemaOf(shape)) &&
    candidatesUnder(key, environment.propertySources).some((each) => each.offset < each.segments.length)
  );
}
