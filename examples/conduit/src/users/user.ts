import * as z from 'zod';
import { Name, text } from '../api/text.js';
import type { Tables } from '../tables.js';

export type User = Tables['users'];

const Email = text(254).trim().toLowerCase().pipe(z.email('is invalid'));
const Password = text(200).min(8, 'is shorter than 8 characters');

export const Registration = z.object({ email: Email, username: Name, password: Password });
export type Registration = z.output<typeof Registration>;

export const Credentials = z.object({ email: Email, password: text(200) });
export type Credentials = z.output<typeof Credentials>;

export const UserChanges = z
  .object({
    email: Email,
    username: Name,
    // A settings form sends the empty string for a password that was left alone.
    password: Password.or(z.literal('')),
    bio: text(2000).nullable(),
    image: text(2000).nullable(),
  })
  .partial();
export type UserChanges = z.output<typeof UserChanges>;
