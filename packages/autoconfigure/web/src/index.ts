// What an application uses. What a starter or a server's package needs is in spi.ts.

export {
  Controller,
  ControllerAdvice,
  CrossOrigin,
  DeleteMapping,
  ExceptionHandler,
  GetMapping,
  type HttpMethod,
  Operation,
  PatchMapping,
  PostMapping,
  PutMapping,
  RequestMapping,
  ResponseBody,
  ResponseSchema,
  ResponseStatus,
  RestController,
  RestControllerAdvice,
} from './controller/annotations.js';
export { ArgumentResolver } from './controller/argument.js';
export {
  CookieValue,
  PathVariable,
  RequestBody,
  RequestHeader,
  RequestLocale,
  RequestParam,
  RequestPart,
} from './controller/parameter-annotations.js';

export { CharsetResolver } from './http/charset-resolver.js';
export type { Mapping } from './http/mapping.js';
export {
  type FieldError,
  type ProblemDetail,
  ResponseStatusError,
  type ResponseStatusOptions,
  ValidationError,
} from './http/problem.js';
export { ModelAndView, Redirect, ResponseEntity, ServerSentEvent } from './http/results.js';
export { WebRequest } from './http/web-request.js';
export { type CookieOptions, WebResponse } from './http/web-response.js';

export { type CorsConfiguration, CorsConfigurationSource } from './dispatch/cors.js';
export { HandlerInterceptor, WebFilter } from './dispatch/extension-points.js';
export { type Forwarded, ForwardedResolver } from './dispatch/forwarded.js';
export { RequestScope } from './dispatch/request-scope.js';
export { OpenApiCustomizer, type OpenApiDocument } from './openapi/model.js';
export { StaticFiles } from './resource/static-files.js';
export { CompressionPolicy } from './dispatch/compression.js';
export { WebServer } from './server/web-server.js';
export { SessionManager } from './session/session-manager.js';
export { Session } from './session/session.js';
export { LocaleResolver } from './view/locale-resolver.js';
export { Model } from './view/model.js';

export { RestClientBuilder, RestClientCustomizer } from './client/rest-client-builder.js';
export { RestClientError } from './client/rest-client-error.js';
export { type CallOptions, type ClientInterceptor, RestClient } from './client/rest-client.js';

export { RestClientAutoConfiguration } from './autoconfigure/rest-client-auto-configuration.js';
export { WebAutoConfiguration } from './autoconfigure/web-auto-configuration.js';
export { ServerProperties } from './settings/server-properties.js';
export {
  EtaProperties,
  HttpClientProperties,
  MultipartProperties,
  OpenApiProperties,
  WebMvcProperties,
  WebProperties,
} from './settings/web-properties.js';
