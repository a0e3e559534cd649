import { readFile } from 'node:fs/promises';
import { markup } from '../http/html.js';
import { JSON_TYPE, negotiate, PROBLEM_TYPE } from '../http/media-type.js';
import type { ProblemDetail } from '../http/problem.js';
import { ModelAndView } from '../http/results.js';
import type { WebRequest } from '../http/web-request.js';
import { htmlResponse, type WebResponse } from '../http/web-response.js';
import type { StaticFiles } from '../resource/static-files.js';
import type { Views } from '../view/views.js';

/** The pages that a browser gets in place of problem details. */
export class ErrorPages {
  constructor(
    private readonly views: Views,
    private readonly files: StaticFiles,
    private readonly hasWhitelabel: boolean,
  ) {}

  /** The first of `error/404`, `error/4xx` and `error` that is a template or a static page, or the built-in page. */
  async pageOf(problem: ProblemDetail, request: WebRequest): Promise<WebResponse | undefined> {
    if (negotiate(request.accept, [PROBLEM_TYPE, JSON_TYPE, 'text/html']) !== 'text/html') return undefined;
    const { status } = problem;
    for (const view of [`error/${status}`, `error/${Math.floor(status / 100)}xx`, 'error']) {
      if (await this.views.has(view)) return this.views.render(new ModelAndView(view, problem, status), request);
      const file = await this.files.find(`/${view}.html`);
      if (file) return htmlResponse(status, await readFile(file));
    }
    return this.hasWhitelabel ? htmlResponse(status, whitelabel(problem)) : undefined;
  }
}

function whitelabel({ status, title, detail }: ProblemDetail): string {
  return markup`<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${status} ${title}</title>
<style>:root { color-scheme: light dark } body { font: 1rem/1.5 system-ui, sans-serif; max-width: 40rem; margin: 4rem auto; padding: 0 1rem }</style>
<h1>${status} ${title}</h1>
${detail && markup`<p>${detail}</p>`}
</html>
`.markup;
}
