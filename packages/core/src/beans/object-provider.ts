/** Looks a bean up when it is asked to, and afresh each time. Inject one with `@Inject(Type) x: ObjectProvider<Type>`. */
export abstract class ObjectProvider<T = unknown> {
  /** The one bean that matches. The arguments go to a prototype's constructor. */
  abstract get(...args: unknown[]): T;
  abstract getAsync(...args: unknown[]): Promise<T>;
  /** `undefined` if none matches. */
  abstract getIfAvailable(): T | undefined;
  /** `undefined` if none matches, or several do and nothing decides between them. */
  abstract getIfUnique(): T | undefined;
  /** All that match, in order. */
  abstract getAll(): T[];
}
