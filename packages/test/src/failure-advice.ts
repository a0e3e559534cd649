import { type Fault, VernalError } from '@vernal/core';
import type { Slice } from './slices.js';

/** Core advises a change to the application. Where the cause may be how a test starts it, the cure is in the test. */
export function adviseForTest(error: unknown, slice?: Slice): unknown {
  if (!(error instanceof VernalError)) return error;
  const faults = error.faults.map((fault) => ({ ...fault, action: actionFor(fault, slice) }));
  return new VernalError(faults, { cause: error.cause });
}

function actionFor({ code, action }: Fault, slice: Slice | undefined): string {
  if (code === 'BEAN_MISSING' && slice)
    return `The ${slice} slice has only the beans of that layer. Give the test beans: [mockBean(Type)] for a mock, or sources: [Type] for the real component.`;
  if (code === 'PLACEHOLDER_UNRESOLVABLE' || code === 'PROPERTY_MISSING')
    return `${action}\nA test sees neither .env nor the shell's variables: give it the option properties or env.`;
  return action;
}
