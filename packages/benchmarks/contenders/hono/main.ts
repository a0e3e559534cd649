import { serve } from '@hono/node-server';
import { Hono } from 'hono';
import { Catalogue, Id, NewItem } from '../common/items.js';

const catalogue = new Catalogue();
const app = new Hono()
  .get('/items/:id', (context) => {
    const id = Id.safeParse(context.req.param('id'));
    return id.success ? context.json(catalogue.find(id.data)) : context.json(id.error.issues, 400);
  })
  .post('/items', async (context) => {
    const item = NewItem.safeParse(await context.req.json());
    return item.success ? context.json(catalogue.add(item.data), 201) : context.json(item.error.issues, 400);
  });

serve({ fetch: app.fetch, hostname: '127.0.0.1', port: Number(process.env.PORT) });
