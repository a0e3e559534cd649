// The files in this folder become part of every bundle.

/** The global through which bundled code learns where it was written. Paths are relative to the bundle's folder. */
export const ORIGINS = '__vernalOrigins';

export interface Origins {
  pathOf(file: string): string;
  urlOf(file: string): string;
  /** Each class is entered here as it is declared, since the file that is running no longer says where that was. */
  readonly classes: WeakMap<object, string>;
  /** Node's own `import()`, which code that comes from a code cache cannot reach. */
  readonly load: (specifier: string, options?: ImportCallOptions) => Promise<unknown>;
}
