import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto';
import { Component } from '@vernal/core';

interface Cost {
  readonly N: number;
  readonly r: number;
  readonly p: number;
}

const COST: Cost = { N: 2 ** 15, r: 8, p: 3 };

/** Salted scrypt hashes. Each records its cost, so the cost can be raised without locking anyone out. */
@Component()
export class Passwords {
  async hash(password: string): Promise<string> {
    const salt = randomBytes(16).toString('base64url');
    const key = await derive(password, salt, COST);
    return ['scrypt', COST.N, COST.r, COST.p, salt, key.toString('base64url')].join('$');
  }

  /** With no hash it takes just as long, so that the time does not tell who has an account. */
  async matches(password: string, hash: string | undefined): Promise<boolean> {
    if (hash === undefined) return this.hash(password).then(() => false);
    const [, N, r, p, salt = '', key = ''] = hash.split('$');
    const derived = await derive(password, salt, { N: Number(N), r: Number(r), p: Number(p) });
    return timingSafeEqual(derived, Buffer.from(key, 'base64url'));
  }
}

function derive(password: string, salt: string, cost: Cost): Promise<Buffer> {
  const options = { ...cost, maxmem: 256 * cost.N * cost.r };
  return new Promise((resolve, reject) => {
    scrypt(password.normalize('NFKC'), salt, 32, options, (error, key) => (error ? reject(error) : resolve(key)));
  });
}
