// Extension points for starters, and what a server's package builds on.

export { type WebServerOptions, WebServers } from './autoconfigure/web-servers.js';
export { type FinishedRequest, type RequestIdPropagator, RequestObserver } from './dispatch/extension-points.js';
export { RequestMappings, type Route, RouteSource } from './routing/route.js';
export { MemorySessionStore, SessionStore } from './session/session-store.js';
export type { TemplateAvailabilityProvider, TemplateContext } from './view/template-provider.js';

export type { Dispatcher } from './dispatch/dispatcher.js';
export type { CorsDecision, CorsGrant } from './dispatch/cors.js';
export { collectBody } from './http/read-body.js';
export type { Peer } from './http/web-request.js';
export { problemResponse } from './http/web-response.js';
export { isCompressible } from './dispatch/compression.js';
export { type NodeExchange, NodeRequest, onEarlyClose, peerOf, tieBody } from './server/node-request.js';
export { type MountedApplication, type MountOptions, WebServerFactory } from './server/web-server-factory.js';
export { toWebStream } from './server/web-stream.js';
