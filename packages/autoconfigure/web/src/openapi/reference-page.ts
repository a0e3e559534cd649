import { Html, markup } from '../http/html.js';
import { FORM_TYPE, MULTIPART_TYPE } from '../http/media-type.js';
import type { Content, OpenApiDocument, OpenApiOperation } from './model.js';
import { REFERENCE_SCRIPT, REFERENCE_STYLE } from './reference-assets.js';
import { exampleOf, type Field, fieldsOf, notesOf, typeOf } from './schema-text.js';

interface Entry {
  readonly path: string;
  readonly method: string;
  readonly operation: OpenApiOperation;
}

/** The reference of a document: every operation with a form to try it, and then the named schemas. */
export function referencePage(document: OpenApiDocument, contextPath: string, documentPath: string): string {
  const { info, paths, components } = document;
  const entries = Object.entries(paths).flatMap(([path, item]) =>
    Object.entries(item).map(([method, operation]) => ({ path, method, operation })),
  );
  const tagOf = ({ operation }: Entry): string => operation.tags[0] ?? 'Other';
  const groups = [...new Set(entries.map(tagOf))].map((tag) => ({
    tag,
    own: entries.filter((entry) => tagOf(entry) === tag),
  }));
  const link = (entry: Entry): Html => markup`<a href="#${entry.operation.operationId}">${headingOf(entry)}</a>`;
  const schemas = Object.entries(components.schemas).map(
    ([name, schema]) => markup`<section id="schema-${name}"><h3>${name}</h3>
      <p>${typeOf(schema)} <span class="dim">${notesOf(schema)}</span></p>${tableOf(fieldsOf(schema))}</section>`,
  );
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>${info.title}: API reference</title>
<style>${new Html(REFERENCE_STYLE)}</style>
</head>
<body>
<nav><strong>${info.title}</strong>${groups.map(({ tag, own }) => markup`<h2>${tag}</h2>${own.map(link)}`)}</nav>
<main>
<h1>${info.title} <small>${info.version}</small></h1>
<p>${info.description} <a href="${contextPath + documentPath}">OpenAPI document</a></p>
${groups.map(({ tag, own }) => markup`<h2>${tag}</h2>${own.map((entry) => sectionOf(entry, document, contextPath))}`)}
${schemas.length > 0 && markup`<h2>Schemas</h2>${schemas}`}
</main>
<script>${new Html(REFERENCE_SCRIPT)}</script>
</body>
</html>
`.markup;
}

function headingOf({ method, path }: Entry): Html {
  return markup`<span class="method ${method}">${method.toUpperCase()}</span> <code>${path}</code>`;
}

function sectionOf(entry: Entry, document: OpenApiDocument, contextPath: string): Html {
  const { operationId, summary, description, deprecated, parameters, requestBody, responses } = entry.operation;
  const rows = parameters.map((each) => ({
    name: each.name,
    schema: each.schema,
    isRequired: each.required,
    place: each.in,
  }));
  return markup`<section id="${operationId}">
<h3>${headingOf(entry)} ${deprecated === true && markup`<span class="dim">deprecated</span>`}</h3>
${[summary, description].map((text) => text && markup`<p>${text}</p>`)}
${rows.length > 0 && markup`<h4>Parameters</h4>${tableOf(rows)}`}
${requestBody && markup`<h4>Body</h4>${contentOf(requestBody.content)}`}
${Object.entries(responses).map(
  ([status, response]) =>
    markup`<h4>${status} <span class="dim">${response.description}</span></h4>${contentOf(response.content)}`,
)}
<details><summary>Try it</summary>${formOf(entry, document, contextPath)}</details>
</section>`;
}

function contentOf(content: Content = {}): Html[] {
  return Object.entries(content).map(
    ([type, { schema = {} }]) => markup`<div><code>${type}</code> ${typeOf(schema)}</div>${tableOf(fieldsOf(schema))}`,
  );
}

function tableOf(fields: readonly (Field & { readonly place?: string })[]): Html | undefined {
  const rows = fields.map(({ name, schema, isRequired, place }) => {
    const facts = [place, isRequired && 'required'].filter(Boolean).join(', ');
    return markup`<tr><td><code>${name}</code> <span class="dim">${facts}</span></td>
      <td>${typeOf(schema)} <span class="dim">${notesOf(schema)}</span></td></tr>`;
  });
  return rows.length > 0 ? markup`<table>${rows}</table>` : undefined;
}

function formOf({ path, method, operation }: Entry, { components }: OpenApiDocument, contextPath: string): Html {
  const input = (place: string, name: string, isRequired: boolean, isFile = false): Html =>
    markup`<label>${name}<input data-in="${place}" name="${name}" type="${isFile ? 'file' : 'text'}"${isRequired && ' required'}></label>`;
  const [type = '', { schema = {} } = {}] = Object.entries(operation.requestBody?.content ?? {})[0] ?? [];
  const example = type.includes('json') ? JSON.stringify(exampleOf(schema, components.schemas), null, 2) : '';
  const body =
    type === FORM_TYPE || type === MULTIPART_TYPE
      ? fieldsOf(schema).map((field) =>
          input('field', field.name, field.isRequired, JSON.stringify(field.schema).includes('"binary"')),
        )
      : type && markup`<label>body<textarea data-in="body" rows="6">${example}</textarea></label>`;
  // A script cannot choose the cookies that it sends.
  const parameters = operation.parameters.filter((each) => each.in !== 'cookie');
  return markup`<form data-method="${method.toUpperCase()}" data-path="${contextPath + path}" data-type="${type}">
${parameters.map((each) => input(each.in, each.name, each.required))}${body}<button>Send</button><pre role="status"></pre></form>`;
}
