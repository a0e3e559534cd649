import { ConfigurationProperties, duration, secret } from '@vernal/core';
import { springOnly } from '@vernal/core/spi';
import * as z from 'zod';
import { LONGEST_TIMER } from './timers.js';

export const SSL_MODES = ['disable', 'prefer', 'require', 'verify-ca', 'verify-full'] as const;

const limit = duration().refine((ms) => ms >= 0 && ms <= LONGEST_TIMER, 'expected a duration from 0 to 24d');
const deadline = duration().refine((ms) => ms > 0 && ms <= LONGEST_TIMER, 'expected a duration from 1ms to 24d');

const pool = z.object({
  maxSize: z.int().min(1).default(10).describe('The most connections to a server. SQLite always has one.'),
  maxAcquireTime: limit.prefault('30s').describe('How long a query waits for a free connection. 0 means for ever.'),
  maxCreateConnectionTime: deadline.prefault('5s').describe('How long the server may take to accept a connection.'),
  maxIdleTime: limit.prefault('10m').describe('How long an unused connection stays open. 0 means for ever.'),
  maxLifeTime: limit.prefault('30m').describe('The age from which a connection is not used again. 0 means never.'),
  initSql: z.string().optional().describe('Statements to run on each new connection.'),
});

const hikari = z.object({
  maximumPoolSize: z.int().min(1).optional().describe("Spring Boot's name for pool.max-size."),
  connectionTimeout: limit.optional().describe("Spring Boot's name for pool.max-acquire-time."),
  idleTimeout: limit.optional().describe("Spring Boot's name for pool.max-idle-time."),
  maxLifetime: limit.optional().describe("Spring Boot's name for pool.max-life-time."),
  connectionInitSql: z.string().optional().describe("Spring Boot's name for pool.init-sql."),
});

const ssl = z.object({
  mode: z
    .enum(SSL_MODES)
    .optional()
    .describe("Whether to use TLS, and what to verify. It overrides the URL's sslmode."),
  ca: z.string().optional().describe('The certificates to trust: PEM text, a path, classpath: or file:.'),
  certificate: z.string().optional().describe("The client's certificate: PEM text, a path, classpath: or file:."),
  privateKey: secret(z.string().optional()).describe(
    "The key of the client's certificate: PEM text, a path, classpath: or file:.",
  ),
});

const connection = {
  username: z.string().optional().describe('The user to log in as. It overrides one in the URL.'),
  password: secret(z.string().optional()).describe('The password. It overrides one in the URL.'),
  camelCase: z.boolean().default(false).describe('Whether snake_case names in the database are camelCase in code.'),
  pool: pool.prefault({}).describe('The connection pool.'),
  hikari: springOnly(hikari, [
    'auto-commit',
    'connection-test-query',
    'data-source-properties',
    'initialization-fail-timeout',
    'keepalive-time',
    'leak-detection-threshold',
    'minimum-idle',
    'pool-name',
    'register-mbeans',
    'validation-timeout',
  ])
    .prefault({})
    .describe("The pool's settings as Spring Boot names them."),
  ssl: ssl.prefault({}).describe('TLS to the server.'),
};

const primary = z.object({
  url: z.string().optional().describe('A file, postgres://, mysql://, or a jdbc: form. In-memory SQLite if unset.'),
  ...connection,
});

/** The settings of one datasource. */
export type ConnectionSettings = Readonly<z.output<typeof primary>>;

export class DataSourceProperties extends ConfigurationProperties(
  'boot.datasource',
  springOnly(primary, [
    'dbcp2',
    'driver-class-name',
    'embedded-database-connection',
    'generate-unique-name',
    'jndi-name',
    'name',
    'oracleucp',
    'tomcat',
    'type',
    'xa',
  ]),
) {}

const named = z.object({
  url: z.string().describe('A file, :memory:, postgres://, mysql://, or a jdbc: form.'),
  ...connection,
  migrations: z.array(z.string()).default([]).describe('The folders of its migrations.'),
});

export class NamedDataSourceProperties extends ConfigurationProperties(
  'boot.datasources',
  z.record(z.string(), named).describe('Further datasources, by the name that qualifies their beans.'),
) {}

export class SqlInitProperties extends ConfigurationProperties(
  'boot.sql.init',
  springOnly(
    z.object({
      mode: z
        .enum(['embedded', 'always', 'never'])
        .default('embedded')
        .describe('When the scripts run. `embedded` means on an in-memory database only.'),
      platform: z.string().default('all').describe('The suffix in schema-PLATFORM.sql and data-PLATFORM.sql.'),
      schemaLocations: z.array(z.string()).optional().describe('The scripts to run in place of schema.sql.'),
      dataLocations: z.array(z.string()).optional().describe('The scripts to run in place of data.sql.'),
      continueOnError: z.boolean().default(false).describe('Whether a failed statement is logged and passed over.'),
      separator: z.string().min(1).default(';').describe('What ends a statement.'),
      encoding: z.string().optional().describe("The scripts' encoding. It is detected if unset."),
    }),
    ['username', 'password'],
  ),
) {}

export class MigrationProperties extends ConfigurationProperties(
  'boot.flyway',
  z.object({
    enabled: z.boolean().default(true).describe('Whether migrations are applied at start-up.'),
    locations: z
      .array(z.string())
      .optional()
      .describe('The folders to use in place of classpath:db/migration. {vendor} is sqlite, postgresql or mysql.'),
    table: z
      .string()
      .regex(/^[a-z_][a-z\d_]*$/i, 'expected letters, digits and underscores')
      .default('vernal_schema_history')
      .describe('The name of the history table.'),
    outOfOrder: z.boolean().default(false).describe('Whether a version below the newest applied one may be applied.'),
    baselineOnMigrate: z
      .boolean()
      .default(false)
      .describe('Whether a database with tables and no history counts as being at baseline-version.'),
    baselineVersion: z
      .string()
      .regex(/^\d+([._]\d+)*$/, 'expected a version such as 1 or 2.1')
      .default('1')
      .describe('The version that such a database is at.'),
    lockTimeout: limit.prefault('10m').describe('How long to wait for another instance that is migrating.'),
    encoding: z.string().optional().describe("The migrations' encoding. It is detected if unset."),
  }),
) {}
