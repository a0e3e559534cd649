import * as z from 'zod';

/** Text that a database can store. */
export function text(maxLength: number): z.ZodString {
  return z
    .string()
    .max(maxLength, `is longer than ${maxLength} characters`)
    .refine((value) => !value.includes('\0'), 'has a NUL character')
    .refine((value) => !/\p{Surrogate}/u.test(value), 'has half of a character');
}

export function filledText(maxLength: number): z.ZodString {
  return text(maxLength).regex(/\S/, "can't be blank");
}

/** A slug, a username or a tag. */
export const Name = text(200).trim().min(1, "can't be blank");
