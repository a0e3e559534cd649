import createFastify, { type FastifyInstance, type RouteShorthandOptions } from 'fastify';
import { Catalogue, Id, NewItem } from '../common/items.js';

export function addItemRoute(fastify: FastifyInstance, path: string, options: RouteShorthandOptions = {}): void {
  const catalogue = new Catalogue();
  fastify.get<{ Params: { id: string } }>(path, options, (request, reply) => {
    const id = Id.safeParse(request.params.id);
    if (id.success) reply.send(catalogue.find(id.data));
    else reply.code(400).send(id.error.issues);
  });
}

export function createServer(options: RouteShorthandOptions = {}): FastifyInstance {
  const fastify = createFastify();
  const catalogue = new Catalogue();
  addItemRoute(fastify, '/items/:id', options);
  fastify.post('/items', options, (request, reply) => {
    const item = NewItem.safeParse(request.body);
    if (item.success) reply.code(201).send(catalogue.add(item.data));
    else reply.code(400).send(item.error.issues);
  });
  return fastify;
}

export const address = { host: '127.0.0.1', port: Number(process.env.PORT) };
