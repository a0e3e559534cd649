import type { ApplicationContext } from '@vernal/core';

/** The name that Spring Boot's JSON files a context under. A parent's tells how far up it is. */
function idOf({ environment }: ApplicationContext, distance: number): string {
  return environment.getProperty('boot.application.name', 'application') + '.parent'.repeat(distance);
}

/** Spring Boot's envelope, with one entry for the context and one for each of its ancestors. */
export async function byContext(
  context: ApplicationContext,
  describe: (context: ApplicationContext) => object | Promise<object>,
): Promise<object> {
  const entries: [string, object][] = [];
  for (let each: ApplicationContext | undefined = context; each; each = each.parent) {
    const distance = entries.length;
    entries.push([
      idOf(context, distance),
      { ...(await describe(each)), parentId: each.parent && idOf(context, distance + 1) },
    ]);
  }
  return { contexts: Object.fromEntries(entries) };
}

/** The same envelope, for what only the application's own context has. */
export function inContext(context: ApplicationContext, content: object): object {
  return { contexts: { [idOf(context, 0)]: content } };
}
