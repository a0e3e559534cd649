// Fastify compiles a serializer from the schema, which costs time at the start and may save some on each reply.
import { address, createServer } from './server.js';

const item = {
  type: 'object',
  properties: {
    id: { type: 'integer' },
    name: { type: 'string' },
    price: { type: 'number' },
    tags: { type: 'array', items: { type: 'string' } },
  },
};

await createServer({ schema: { response: { '2xx': item } } }).listen(address);
