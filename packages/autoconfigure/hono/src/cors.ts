import type { CorsGrant } from '@vernal/autoconfigure-web/spi';
import type { Context } from 'hono';

/** Has Hono's middleware put what the dispatcher grants on a context, from where it reaches any response. */
export async function corsWriter(): Promise<(context: Context, grant: CorsGrant | undefined) => Promise<unknown>> {
  const { cors } = await import('hono/cors');
  return (context, grant) => {
    const middleware = cors({
      origin: () => grant?.origin,
      credentials: grant?.allowCredentials,
      exposeHeaders: [...(grant?.exposedHeaders ?? [])],
      allowMethods: [...(grant?.preflight?.methods ?? [])],
      maxAge: grant?.preflight?.maxAge,
    });
    // It is not given the rest of the chain, since it would take every OPTIONS for a preflight and skip that.
    return middleware(context, async () => {});
  };
}
