import { ConfigurationProperties, duration, secret } from '@vernal/core';
import { kebabCase, springOnly } from '@vernal/core/spi';
import * as z from 'zod';

const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** A duration that a timer can wait for. */
export function deadline(fallback: string): z.ZodPrefault<z.ZodType<number, number | string>> {
  return duration(fallback).refine((ms) => ms > 0 && ms <= LONGEST_TIMER_MS, 'expected a duration from 1ms to 24d');
}

function isRedisUrl(text: string): boolean {
  if (!URL.canParse(text)) return false;
  const { protocol, hostname, pathname, search, hash, username, password } = new URL(text);
  return (
    /^rediss?:$/.test(protocol) &&
    hostname !== '' &&
    /^(\/\d*)?$/.test(pathname) &&
    search + hash === '' &&
    !/%(?![\da-f]{2})/i.test(`${username}:${password}`)
  );
}

const ssl = z.object({
  enabled: z.boolean().default(false).describe('Whether to connect with TLS.'),
  ca: z.string().optional().describe('The certificates to trust: PEM text, a path, classpath: or file:.'),
});

const settings = z.object({
  url: secret(
    z
      .string()
      .trim()
      .refine(
        (text) => text === '' || isRedisUrl(text),
        'expected a URL such as redis://host:6379/0, or rediss:// for TLS, with special characters in its password percent-encoded',
      ),
  )
    .optional()
    .describe('The server as redis://user:password@host:port/database; rediss:// is TLS. It overrides host and port.'),
  host: z.string().default('localhost').describe('The host of the server.'),
  port: z.int().min(1).max(65_535).default(6379).describe('The port of the server.'),
  database: z.int().min(0).default(0).describe('The number of the database, unless the URL has one.'),
  username: z.string().optional().describe('The user to log in as, unless the URL has one.'),
  password: secret(z.string()).optional().describe('The password, unless the URL has one.'),
  clientName: z
    .string()
    .regex(/^[!-~]*$/, 'expected ASCII without spaces')
    .optional()
    .describe('The name that CLIENT LIST shows for the connection.'),
  timeout: deadline('5s').describe('How long a command waits for its reply.'),
  connectTimeout: deadline('2s').describe('How long an attempt to connect may take.'),
  ssl: ssl.prefault({}).describe('TLS settings.'),
});

export class RedisProperties extends ConfigurationProperties(
  'boot.data.redis',
  springOnly(settings, ['client-type', 'lettuce', 'jedis', 'repositories']),
) {}

/** The full name of each setting. */
export const REDIS_KEYS: readonly string[] = [
  ...Object.keys(settings.shape).map(kebabCase),
  ...Object.keys(ssl.shape).map((name) => `ssl.${name}`),
].map((name) => `${RedisProperties.prefix}.${name}`);
