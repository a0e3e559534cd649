import { address, createServer } from './server.js';

await createServer().listen(address);
