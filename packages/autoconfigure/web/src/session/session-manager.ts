import type { WebRequest } from '../http/web-request.js';
import type { WebResponse } from '../http/web-response.js';
import type { ServerProperties } from '../settings/server-properties.js';
import type { SessionStore } from './session-store.js';
import { Session } from './session.js';

const ID = /^[\w-]{43}$/;

interface Stored {
  readonly id: string;
  readonly data: string;
}

/** Gives a request its session. A controller takes a `Session` parameter; a filter asks this bean. */
export class SessionManager {
  readonly #open = new WeakMap<WebRequest, Promise<Session>>();

  constructor(
    private readonly store: SessionStore,
    private readonly settings: ServerProperties['servlet']['session'],
  ) {}

  /** The session of a request. Changes are saved before the response is sent. */
  sessionOf(request: WebRequest): Promise<Session> {
    let session = this.#open.get(request);
    if (!session) this.#open.set(request, (session = this.#load(request)));
    return session;
  }

  async #load(request: WebRequest): Promise<Session> {
    const id = request.cookie(this.settings.cookie.name) ?? '';
    const data = ID.test(id) ? await this.store.get(id) : undefined;
    // An id that the store does not know is never taken over.
    const stored = data === undefined ? undefined : { id, data };
    const session = new Session(JSON.parse(data ?? '{}') as Record<string, unknown>);
    request.beforeSend((response) => this.#save(session, stored, request, response));
    return session;
  }

  async #save(session: Session, stored: Stored | undefined, request: WebRequest, response: WebResponse): Promise<void> {
    const { timeout, cookie } = this.settings;
    const data = JSON.stringify(session);
    if (stored && !session.dropsId) {
      if (data === stored.data) return this.store.touch(stored.id, timeout);
      // A request that outlasts a log-out must not bring the session back.
      if ((await this.store.get(stored.id)) !== undefined) await this.store.set(stored.id, data, timeout);
      return;
    }
    const id = data === '{}' ? '' : Buffer.from(crypto.getRandomValues(new Uint8Array(32))).toString('base64url');
    if (id) await this.store.set(id, data, timeout);
    if (stored) await this.store.delete(stored.id);
    if (!id && !stored) return;
    response.setCookie(cookie.name, id, {
      path: cookie.path ?? (encodeURI(request.contextPath) || '/'),
      domain: cookie.domain,
      httpOnly: cookie.httpOnly,
      sameSite: cookie.sameSite,
      secure: cookie.secure ?? request.origin.startsWith('https:'),
      maxAge: id ? (cookie.maxAge === undefined || cookie.maxAge < 0 ? undefined : cookie.maxAge / 1000) : 0,
    });
  }
}
