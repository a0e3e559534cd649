import { ExtensionPoint } from '@vernal/core/spi';

export type JsonSchema = Record<string, unknown>;
export type Content = Record<string, { schema?: JsonSchema }>;

export interface OpenApiOperation {
  operationId: string;
  tags: string[];
  summary?: string | undefined;
  description?: string | undefined;
  deprecated?: boolean | undefined;
  parameters: { name: string; in: string; required: boolean; description?: string | undefined; schema: JsonSchema }[];
  requestBody?: { required: boolean; content: Content } | undefined;
  responses: Record<string, { description: string; content?: Content | undefined }>;
  [more: string]: unknown;
}

/** An OpenAPI 3.1 document, as far as Vernal writes it. */
export interface OpenApiDocument {
  openapi: string;
  info: { title: string; version: string; description?: string | undefined; [more: string]: unknown };
  /** Without any, each reader is given the context path that it came by. */
  servers?: { url: string; description?: string }[];
  paths: Record<string, Record<string, OpenApiOperation>>;
  components: { schemas: Record<string, JsonSchema>; [more: string]: unknown };
  [more: string]: unknown;
}

/** A bean that edits the document before it is served, to add security schemes for instance. */
export abstract class OpenApiCustomizer extends ExtensionPoint {
  abstract customize(document: OpenApiDocument): void | Promise<void>;
}
