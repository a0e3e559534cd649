// What every server validates and answers.
import * as z from 'zod';

export const Id = z.coerce.number().int().positive();

export const NewItem = z.object({
  name: z.string().min(1).max(80),
  price: z.number().nonnegative(),
  tags: z.array(z.string()).max(10),
});
export type NewItem = z.infer<typeof NewItem>;
export type Item = NewItem & { id: number };

export class Catalogue {
  find(id: number): Item {
    return { id, name: `Item ${id}`, price: 9.5, tags: ['new', 'green'] };
  }

  add(item: NewItem): Item {
    return { id: 1, ...item };
  }
}
