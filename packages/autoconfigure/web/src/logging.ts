import { withLogFields } from '@vernal/autoconfigure-logging';
import type { RequestIdPropagator } from './dispatch/extension-points.js';

/** Puts the request's id on every line that is logged for it. */
export const requestIdInLogs: RequestIdPropagator = {
  run: (requestId, work) => withLogFields({ requestId }, work),
};
