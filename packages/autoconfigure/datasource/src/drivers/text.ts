export const HALF_CHARACTER = 'half of a surrogate pair';
export const WHOLE_CHARACTERS = 'Cut text between characters, not inside one, or mend it with toWellFormed().';

/** Half a surrogate pair has no UTF-8 form, and every driver would send U+FFFD in its place. */
export function hasHalfCharacter(text: string): boolean {
  return /\p{Surrogate}/u.test(text);
}
