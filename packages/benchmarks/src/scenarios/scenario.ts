import type { Findings } from '../report.js';
import type { Workbench } from '../workbench/workbench.js';

export interface Settings {
  readonly workbench: Workbench;
  readonly rounds: number;
  /** How long one measurement of a rate lasts. */
  readonly seconds: number;
}

export type Scenario = (settings: Settings) => Promise<Findings>;
