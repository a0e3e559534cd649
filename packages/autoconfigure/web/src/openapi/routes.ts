import { type ApplicationContext, FactoriesLoader } from '@vernal/core';
import type { HandlerMethod } from '../controller/handler-methods.js';
import { htmlResponse } from '../http/web-response.js';
import type { Route } from '../routing/route.js';
import { OpenApiProperties } from '../settings/web-properties.js';
import { openApiDocument } from './document.js';
import { OpenApiCustomizer } from './model.js';
import { REFERENCE_POLICY } from './reference-assets.js';
import { referencePage } from './reference-page.js';

/** The routes of the OpenAPI document and its reference page. */
export async function openApiRoutes(context: ApplicationContext, handlers: readonly HandlerMethod[]): Promise<Route[]> {
  const { path, referencePath, title, version, description } = context.getBean(OpenApiProperties);
  const { application } = context.getBean(FactoriesLoader).installation;
  const document = openApiDocument(handlers, {
    title: title ?? context.environment.getProperty('boot.application.name') ?? application.name,
    version: version ?? context.environment.getProperty('boot.application.version') ?? application.version ?? '0.0.0',
    description,
  });
  for (const customizer of (await context.getBeansOfTypeAsync(OpenApiCustomizer)).values())
    await customizer.customize(document);
  return [
    {
      name: 'the OpenAPI document',
      methods: ['GET'],
      path,
      handle: ({ contextPath }) => ({ ...document, servers: document.servers ?? [{ url: contextPath || '/' }] }),
    },
    {
      name: 'the API reference',
      methods: ['GET'],
      path: referencePath,
      handle: ({ contextPath }) =>
        htmlResponse(200, referencePage(document, contextPath, path)).setHeader(
          'content-security-policy',
          REFERENCE_POLICY,
        ),
    },
  ];
}
