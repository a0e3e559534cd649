import type { Class } from '../annotations/class.js';
import type { BeanRegistry } from '../beans/bean-registry.js';
import type { Environment } from '../config/environment.js';
import type { Formats } from '../config/formats/formats.js';
import type { FactoriesLoader } from '../factories/factories-loader.js';
import type { ResourceLoader } from '../resources/resource-loader.js';
import type { ConditionsReport } from './conditions/report.js';

export const APPLICATION_TYPES = ['none', 'server', 'fetch'] as const;

/** `server` is Spring's "servlet", and `fetch` its "reactive". */
export type ApplicationType = (typeof APPLICATION_TYPES)[number];

/** What is at hand while the beans are being defined. */
export interface DefinitionContext {
  readonly registry: BeanRegistry;
  readonly environment: Environment;
  readonly resources: ResourceLoader;
  readonly factories: FactoriesLoader;
  readonly applicationType: ApplicationType;
  readonly conditions: ConditionsReport;
  /** @internal */
  readonly passedOver: { add(plain: readonly Class[], all: readonly Class[]): void };
  /** @internal */
  readonly formats: Formats;
  /** @internal The package of each auto-configuration. */
  readonly packageNames: Map<Class, string>;
  /** @internal Whether a scan may take a class, whatever its own filters say. */
  readonly isScannable: (type: Class) => boolean;
}
