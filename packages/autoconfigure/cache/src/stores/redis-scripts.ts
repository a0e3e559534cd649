// Each operation is one script, so that instances never see half of one. docs/cache.md describes the keys.

/** A load that takes longer than this is taken to have died with its process, and its result is not stored. */
const CLAIM_LIFETIME_MS = 3_600_000;
/** Loads that fail or are not stored leave their claims behind. Dropping a claim is safe: it only costs a miss. */
const MOST_CLAIMS = 10_000;

// The keys are those of one cache, and share a hash tag. Scores are the server's time in microseconds.
const PREAMBLE = `
local used, claims, changed, entries, key = KEYS[1], KEYS[2], KEYS[3], KEYS[4], ARGV[1] or ''
local reservation = '!' .. key
local function now()
  local time = redis.call('TIME')
  return time[1] .. string.format('%06d', time[2])
end`;

// A full server refuses a script whose first write needs memory, so this comes after the removals.
const NOTE_CHANGE = `
redis.call('SET', changed, now(), 'PX', ${CLAIM_LIFETIME_MS})`;

// An entry that is not in the index does not count, so losing the index to maxmemory cannot hide one from a clear.
const ON_HIT = `
local value = redis.call('GET', entries .. key)
if value and redis.call('ZSCORE', used, key) then
  redis.call('ZADD', used, now(), key)
  return {value}
end`;

const claimOn = (member: string): string => `
redis.call('ZREMRANGEBYSCORE', claims, 0, now() - ${CLAIM_LIFETIME_MS * 1000})
redis.call('ZREMRANGEBYRANK', claims, 0, -${MOST_CLAIMS})
redis.call('ZADD', claims, 'NX', now(), ${member})
redis.call('PEXPIRE', claims, ${CLAIM_LIFETIME_MS})
local ticket = redis.call('ZSCORE', claims, ${member})`;

const WRITE = `
redis.call('SET', entries .. key, ARGV[2])
redis.call('ZADD', used, now(), key)
if ARGV[3] == '0' then
  redis.call('PERSIST', used)
else
  redis.call('PEXPIRE', entries .. key, ARGV[3])
  redis.call('PEXPIRE', used, ARGV[3])
end
local excess = math.min(redis.call('ZCARD', used) - ARGV[4], 1000)
if excess > 0 then
  local oldest = redis.call('ZPOPMIN', used, excess)
  for index = 1, #oldest, 2 do redis.call('UNLINK', entries .. oldest[index]) end
end`;

const REMOVE = `
redis.call('UNLINK', entries .. key)
redis.call('ZREM', used, key)`;

/** (key) gives [value], or [null]. */
export const FIND = `${PREAMBLE}${ON_HIT}
return {false}`;

/** (key) gives [value], or [null, ticket, microseconds for which the cache is known to be unchanged]. */
export const FIND_OR_CLAIM = `${PREAMBLE}${ON_HIT}${claimOn('key')}
local changedAt = redis.call('GET', changed)
return {false, ticket, changedAt and now() - changedAt or ${CLAIM_LIFETIME_MS * 1000}}`;

/** (key, value, time to live, most entries, the claim's ticket) */
export const FILL = `${PREAMBLE}
if redis.call('ZSCORE', claims, key) ~= ARGV[5] then return end
redis.call('ZREM', claims, key)${WRITE}`;

/** (key) gives [null, ticket]. */
export const RESERVE = `${PREAMBLE}${claimOn('reservation')}
return {false, ticket}`;

/** (key, value, time to live, most entries, the reservation's ticket if there is one) */
export const PUT = `${PREAMBLE}
local isRevoked = ARGV[5] and redis.call('ZSCORE', claims, reservation) ~= ARGV[5]
redis.call('ZREM', claims, key, reservation)
if isRevoked then${REMOVE}
else${WRITE}
end${NOTE_CHANGE}`;

/** (key) */
export const EVICT = `${PREAMBLE}${REMOVE}
redis.call('ZREM', claims, key, reservation)${NOTE_CHANGE}`;

/** () gives the number of entries left. It works in batches, so as not to hold up the server. */
export const CLEAR_SOME = `${PREAMBLE}
redis.call('UNLINK', claims)
local batch = redis.call('ZPOPMIN', used, 1000)
for index = 1, #batch, 2 do redis.call('UNLINK', entries .. batch[index]) end${NOTE_CHANGE}
return redis.call('ZCARD', used)`;

/** Succeeds if the server takes scripts and writes. It leaves nothing behind. */
export const PROBE = `
redis.call('SET', KEYS[1], '')
redis.call('DEL', KEYS[1])`;
