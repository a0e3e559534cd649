import { randomBytes, randomUUID } from 'node:crypto';
import { type Property, MapPropertySource } from '../../environment/property-source.js';
import { SourceNames } from '../../environment/property-sources.js';
import { VernalError } from '../../errors/vernal-error.js';

/** `random.value`, `random.uuid`, `random.int`, `random.long` and their ranges. Each look-up draws anew. */
export class RandomSource extends MapPropertySource {
  constructor() {
    super(SourceNames.random, []);
  }

  override get(key: string): Property | undefined {
    // A placeholder is looked up with its default first, in case the colon is part of a key.
    if (!key.startsWith('random.') || key.includes(':')) return undefined;
    return { key, value: draw(key), origin: { kind: 'other', description: 'a random value' } };
  }
}

function draw(key: string): string {
  if (key === 'random.uuid') return randomUUID();
  const [, type, range] = /^random\.(int|long)(?:\W(.*)\W)?$/.exec(key) ?? [];
  if (!type) return randomBytes(16).toString('hex');
  const half = type === 'int' ? 2n ** 31n : 2n ** 63n;
  const [low, high] = range === undefined ? [-half, half] : boundsOf(key, range);
  // 128 random bits leave no bias worth the name in a range of 64.
  return String(low + (BigInt(`0x${randomBytes(16).toString('hex')}`) % (high - low)));
}

function boundsOf(key: string, range: string): [bigint, bigint] {
  const [, low = '0', high = '0'] = /^\s*(?:(-?\d+)\s*,\s*)?(-?\d+)\s*$/.exec(range) ?? [];
  if (BigInt(low) < BigInt(high)) return [BigInt(low), BigInt(high)];
  throw new VernalError({
    code: 'PROPERTY_INVALID',
    description: `\${${key}} has no number to choose from.`,
    action: 'Write random.int(MAX) or random.int(MIN,MAX), where MIN is below MAX. MAX itself is never chosen.',
  });
}
