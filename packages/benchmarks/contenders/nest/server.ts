import { Injectable, StandardSchemaValidationPipe, type Type } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { Catalogue } from '../common/items.js';

@Injectable()
export class ItemService extends Catalogue {}

export async function serve(module: Type): Promise<void> {
  const app = await NestFactory.create(module, new FastifyAdapter(), { logger: ['error'] });
  await app.useGlobalPipes(new StandardSchemaValidationPipe()).listen(Number(process.env.PORT), '127.0.0.1');
}
