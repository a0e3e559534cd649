import { LRUCache } from 'lru-cache';
import { type Book, loadBook, timeLookUps } from '../common/look-ups.js';

const books = new LRUCache<string, Book>({ max: 10_000, memoMethod: loadBook });
const asyncBooks = new LRUCache<string, Book>({ max: 10_000, memoMethod: loadBook });

await timeLookUps({
  find: (isbn) => books.get(isbn) ?? books.memo(isbn),
  findAsync: async (isbn) => asyncBooks.get(isbn) ?? asyncBooks.memo(isbn),
});
