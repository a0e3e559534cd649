import type { Server } from 'node:http';
import { ExtensionPoint } from '@vernal/core/spi';
import type { Dispatcher } from '../dispatch/dispatcher.js';
import type { ServerProperties } from '../settings/server-properties.js';

export interface MountOptions {
  readonly dispatcher: Dispatcher;
  /** Its `request` events are to be answered. There is none when no port is opened. */
  readonly server: Server | undefined;
  readonly properties: ServerProperties;
  /** Whether this is the application's own server, to which its customizers apply. */
  readonly isMain: boolean;
}

export interface MountedApplication {
  /** Answers a request that came by no connection. */
  fetch(request: Request): Promise<Response>;
  /**
   * Called once the server has stopped accepting, so that a plugin can end connections of its own.
   * What requests use must last until `drained` resolves.
   */
  close?(drained: Promise<void>): Promise<void>;
}

/** The bean through which a package plugs in a server. */
export abstract class WebServerFactory extends ExtensionPoint {
  abstract mount(options: MountOptions): Promise<MountedApplication>;
}
