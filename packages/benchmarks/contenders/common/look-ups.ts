// The look-ups that both sides answer, and their timing.
export interface Book {
  readonly isbn: string;
  readonly pages: number;
}

export interface Books {
  find(isbn: string): Book;
  findAsync(isbn: string): Promise<Book>;
}

const KEYS = Array.from({ length: 500 }, (_, index) => `isbn-${index}`);
const PASSES = 4000;
const PAGES = 100;
let misses = 0;

export function loadBook(isbn: string): Book {
  misses++;
  return { isbn, pages: PAGES };
}

export async function timeLookUps(books: Books): Promise<void> {
  const sync = await nanosecondsEach(() => {
    let pages = 0;
    for (const key of KEYS) pages += books.find(key).pages;
    return pages;
  });
  const async = await nanosecondsEach(async () => {
    let pages = 0;
    for (const key of KEYS) pages += (await books.findAsync(key)).pages;
    return pages;
  });
  if (misses !== 2 * KEYS.length) throw new Error(`There were ${misses} misses, not one for each key and method.`);
  console.log(JSON.stringify({ sync, async }));
}

async function nanosecondsEach(pass: () => number | Promise<number>): Promise<number> {
  const repeat = async (times: number): Promise<void> => {
    for (let done = 0; done < times; done++) {
      if ((await pass()) !== PAGES * KEYS.length) throw new Error('A look-up gave the wrong book.');
    }
  };
  await repeat(PASSES / 4);
  const startedAt = performance.now();
  await repeat(PASSES);
  return ((performance.now() - startedAt) * 1e6) / (PASSES * KEYS.length);
}
