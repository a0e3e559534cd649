/** `JSON.stringify`, which also writes a `bigint`: as a number, with all its digits. */
export function jsonOf(value: unknown): string {
  try {
    return JSON.stringify(value);
  } catch (error) {
    // A replacer slows every value down, so only those that need it get one.
    if (error instanceof TypeError && error.message.includes('BigInt')) return withBigInts(value);
    throw error;
  }
}

// Node 20 has no JSON.rawJSON. The digits go in as a string, behind a mark that no data can hold.
function withBigInts(value: unknown): string {
  const mark = crypto.randomUUID();
  const text = JSON.stringify(value, (_, each: unknown) => (typeof each === 'bigint' ? `${mark}${each}` : each));
  return text.replace(new RegExp(`"${mark}(-?\\d+)"`, 'g'), '$1');
}
