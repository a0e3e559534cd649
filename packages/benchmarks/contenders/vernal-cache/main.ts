import { Application, BootApplication } from '@vernal/core';
import { Cacheable } from '@vernal/starter-cache';
import { type Book, loadBook, timeLookUps } from '../common/look-ups.js';

@BootApplication()
export class Library {
  @Cacheable('books')
  find(isbn: string): Book {
    return loadBook(isbn);
  }

  @Cacheable('async-books')
  async findAsync(isbn: string): Promise<Book> {
    return loadBook(isbn);
  }
}

const context = await Application.run(Library);
await timeLookUps(context.getBean(Library));
await context.close();
