export type LivenessState = 'CORRECT' | 'BROKEN';
export type ReadinessState = 'ACCEPTING_TRAFFIC' | 'REFUSING_TRAFFIC';

/** Published as the application starts and stops. Publish one yourself to change a state. */
export class AvailabilityChangeEvent {
  constructor(readonly state: LivenessState | ReadinessState) {}
}

/** The latest liveness and readiness. */
export class ApplicationAvailability {
  #liveness: LivenessState = 'BROKEN';
  #readiness: ReadinessState = 'REFUSING_TRAFFIC';

  get liveness(): LivenessState {
    return this.#liveness;
  }

  get readiness(): ReadinessState {
    return this.#readiness;
  }

  /** @internal */
  record({ state }: AvailabilityChangeEvent): void {
    if (state === 'CORRECT' || state === 'BROKEN') this.#liveness = state;
    else this.#readiness = state;
  }
}
