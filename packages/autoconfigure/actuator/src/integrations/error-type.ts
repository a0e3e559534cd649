/** The class of what was thrown, for a label. It is `none` if nothing was. */
export function typeOfError(error: unknown): string {
  if (error === undefined) return 'none';
  return error instanceof Error ? error.constructor.name : typeof error;
}
