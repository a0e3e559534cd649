import type { Exchange } from '../measure/exchange.js';

export const GET_ITEM: Exchange = {
  method: 'GET',
  path: '/items/42',
  status: 200,
  reply: '{"id":42,"name":"Item 42","price":9.5,"tags":["new","green"]}',
};

export const POST_ITEM: Exchange = {
  method: 'POST',
  path: '/items',
  body: '{"name":"Teapot","price":24.5,"tags":["kitchen","clay"],"unknown":true}',
  status: 201,
  reply: '{"id":1,"name":"Teapot","price":24.5,"tags":["kitchen","clay"]}',
};

export const GET_GREETING: Exchange = {
  method: 'GET',
  path: '/hello/world',
  status: 200,
  reply: '{"message":"hello world"}',
};

/** Variations of a request that a contender must refuse, which shows that it validates. */
export function refusalsOf({ method, path }: Exchange): Exchange[] {
  if (method === 'GET') return ['x', '0', '1.5'].map((id) => ({ method, path: path.replace(/\d+$/, id), status: 400 }));
  const bodies = ['{"name":"","price":1,"tags":[]}', '{"name":"a","price":-1,"tags":[]}', '{"name":"a","price":1}'];
  return bodies.map((body) => ({ method, path, body, status: 400 }));
}
