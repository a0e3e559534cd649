import { createSecretKey, type KeyObject, randomBytes } from 'node:crypto';
import { Component, ConfigurationProperties, duration, getLogger, secret } from '@vernal/core';
import { errors, jwtVerify, SignJWT } from 'jose';
import * as z from 'zod';

export class JwtProperties extends ConfigurationProperties(
  'conduit.jwt',
  z.object({
    secret: secret(z.string().min(32).optional()).describe('The signing key. Without one, each start makes its own.'),
    timeToLive: duration('7d').describe('How long a token is accepted.'),
  }),
) {}

const ALGORITHM = 'HS256';

@Component()
export class Tokens {
  readonly #key: KeyObject;
  readonly #timeToLive: number;

  constructor(properties: JwtProperties) {
    if (!properties.secret)
      getLogger(Tokens).info('Tokens last only as long as this process. Set CONDUIT_JWT_SECRET to keep them valid.');
    this.#key = createSecretKey(properties.secret ? Buffer.from(properties.secret) : randomBytes(32));
    this.#timeToLive = properties.timeToLive;
  }

  issue(userId: string): Promise<string> {
    return new SignJWT()
      .setProtectedHeader({ alg: ALGORITHM })
      .setSubject(userId)
      .setIssuedAt()
      .setExpirationTime(new Date(Date.now() + this.#timeToLive))
      .sign(this.#key);
  }

  /** The id of the user, unless the token is forged, malformed or expired. */
  async verify(token: string): Promise<string | undefined> {
    try {
      return (await jwtVerify(token, this.#key, { algorithms: [ALGORITHM] })).payload.sub;
    } catch (error) {
      if (error instanceof errors.JOSEError) return undefined;
      throw error;
    }
  }
}
