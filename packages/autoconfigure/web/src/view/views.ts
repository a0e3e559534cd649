import { type FactoriesLoader, type MessageSource, VernalError } from '@vernal/core';
import { escapeUrl, type ModelAndView } from '../http/results.js';
import type { WebRequest } from '../http/web-request.js';
import { htmlResponse, type WebResponse } from '../http/web-response.js';
import { modelOf } from './model.js';
import type { TemplateAvailabilityProvider, TemplateContext } from './template-provider.js';

/** Renders views. No engine is loaded until one is asked for. */
export class Views {
  #providers: Promise<TemplateAvailabilityProvider[]> | undefined;

  constructor(
    private readonly factories: FactoriesLoader,
    private readonly context: TemplateContext,
    private readonly messages: MessageSource,
  ) {}

  async has(view: string): Promise<boolean> {
    return (await this.#providerOf(view)) !== undefined;
  }

  async render({ view, model, status = 200 }: ModelAndView, request: WebRequest): Promise<WebResponse> {
    const provider = await this.#providerOf(view);
    if (!provider) {
      throw new VernalError({
        code: 'WEB_VIEW_MISSING',
        description: `There is no template for the view '${view}'.`,
        action: `Add resources/templates/${view}.eta. If the string was meant as the body, use @RestController or @ResponseBody.`,
      });
    }
    const { locale, contextPath } = request;
    const helpers = {
      locale,
      message: (code: string, ...args: unknown[]): string => this.messages.getMessage(code, { args, locale }),
      url: (path: string): string => escapeUrl(contextPath + path),
    };
    const page = await provider.render(view, { ...helpers, ...modelOf(request).attributes, ...model });
    return htmlResponse(status, page).setHeader('content-language', locale).setHeader('vary', 'Accept-Language');
  }

  async #providerOf(view: string): Promise<TemplateAvailabilityProvider | undefined> {
    // A name that is built from a request must not lead out of the templates.
    if (/(^|[\\/])\.\.([\\/]|$)|\0/.test(view)) return undefined;
    this.#providers ??= this.factories.loadFactories('TemplateAvailabilityProvider', this.context);
    for (const provider of await this.#providers) if (await provider.isTemplateAvailable(view)) return provider;
    return undefined;
  }
}
