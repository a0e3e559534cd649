import { ExtensionPoint } from '@vernal/core/spi';
import { millisecondsOf } from '../http/duration.js';
import { type ClientInterceptor, type ClientSettings, RestClient } from './rest-client.js';

const DEFAULTS: ClientSettings = {
  baseUrl: '',
  timeout: 30_000,
  followsRedirects: true,
  headers: {},
  interceptors: [],
};

/** Builds `RestClient`s. Each method gives a new builder, so the injected one can be shared. */
export class RestClientBuilder {
  readonly #settings: ClientSettings;

  constructor(settings: Partial<ClientSettings> = {}) {
    this.#settings = { ...DEFAULTS, ...settings };
  }

  baseUrl(baseUrl: string): RestClientBuilder {
    return this.#with({ baseUrl });
  }

  /** How long a call may take, reply included: milliseconds, or a text such as `5s`. 0 is no limit. */
  timeout(timeout: number | string): RestClientBuilder {
    return this.#with({ timeout: millisecondsOf(timeout, 'ms', 'The timeout of a RestClient') });
  }

  followRedirects(followsRedirects: boolean): RestClientBuilder {
    return this.#with({ followsRedirects });
  }

  defaultHeader(name: string, value: string): RestClientBuilder {
    return this.#with({ headers: { ...this.#settings.headers, [name]: value } });
  }

  /** Adds an interceptor within those that are there already. */
  interceptor(interceptor: ClientInterceptor): RestClientBuilder {
    return this.#with({ interceptors: [...this.#settings.interceptors, interceptor] });
  }

  build(): RestClient {
    return new RestClient(this.#settings);
  }

  #with(changes: Partial<ClientSettings>): RestClientBuilder {
    return new RestClientBuilder({ ...this.#settings, ...changes });
  }
}

/** A bean that has a say in the injected builder. */
export abstract class RestClientCustomizer extends ExtensionPoint {
  abstract customize(builder: RestClientBuilder): RestClientBuilder;
}
