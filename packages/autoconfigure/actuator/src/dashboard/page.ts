import { createHash } from 'node:crypto';
import { type ApplicationContext, FactoriesLoader } from '@vernal/core';
import { EndpointResponse } from '../endpoint/operation.js';
import type { HealthReport } from '../health/health-endpoint.js';
import { describeBeans } from '../introspection/beans-endpoint.js';
import { SCRIPT, STYLE } from './assets.js';
import { beansSection } from './beans-section.js';
import { type Markup, markup, verbatim } from './markup.js';
import { conditionsSection, healthSection, propertiesSection } from './table-sections.js';
import { View } from './view.js';

const hashOf = (text: string): string => `'sha256-${createHash('sha256').update(text).digest('base64')}'`;

const HEADERS = {
  'content-type': 'text/html; charset=utf-8',
  'content-security-policy': [
    "default-src 'none'",
    `style-src ${hashOf(STYLE)}`,
    `script-src ${hashOf(SCRIPT)}`,
    "connect-src 'self'",
    'img-src data:',
    "form-action 'self'",
    "base-uri 'none'",
    "frame-ancestors 'none'",
  ].join('; '),
};

export interface PageContent {
  readonly context: ApplicationContext;
  /** Whether the part that belongs to an endpoint may be shown. */
  readonly permits: (endpoint: string) => boolean;
  readonly showsValues: boolean;
  readonly health: () => Promise<HealthReport | undefined>;
}

/** The whole page or, for a search as it is typed, only its results. */
export async function renderPage(content: PageContent, query: URLSearchParams): Promise<EndpointResponse> {
  const { context, permits, showsValues } = content;
  const view = new View(query);
  const results = markup`${permits('beans') && beansSection(describeBeans(context), view)}
    ${permits('conditions') && conditionsSection(context.conditions, view)}
    ${permits('env') && propertiesSection(context.environment, showsValues, view)}`;
  const page = query.has('results') ? results : await wholePage(content, view, results);
  return new EndpointResponse(page.text, { headers: HEADERS });
}

async function wholePage({ context, permits, health }: PageContent, view: View, results: Markup): Promise<Markup> {
  const { environment } = context;
  const { application } = context.getBean(FactoriesLoader).installation;
  const name = environment.getProperty('boot.application.name', application.name);
  const profiles = environment.activeProfiles.join(', ');
  const report = permits('health') ? await health() : undefined;
  return markup`<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${name}: dashboard</title>
<link rel="icon" href="data:,">
<style>${verbatim(STYLE)}</style>
<header>
  <h1>${name} <span class="muted">${environment.getProperty('boot.application.version', application.version)}${profiles && ` · ${profiles}`}</span></h1>
  <nav>
    ${report && markup`<a href="#health">Health</a>`}
    ${permits('beans') && markup`<a href="#beans">Beans</a>`}
    ${permits('conditions') && markup`<a href="#conditions">Auto-configuration</a>`}
    ${permits('env') && markup`<a href="#properties">Properties</a>`}
  </nav>
  <form role="search">
    <input type="search" name="q" value="${view.search}" autocomplete="off" aria-label="Search"
      placeholder="Search beans, conditions and properties">
  </form>
</header>
<main>${report && healthSection(report)}<div id="results">${results}</div></main>
<script type="module">${verbatim(SCRIPT)}</script>
</html>`;
}
