// Analyzers for the errors that Node itself throws.
import type { Environment } from '../config/environment.js';
import { describeOrigin } from '../environment/origin.js';
import { codeOf, messageOf } from '../errors/vernal-error.js';
import type { FailureAnalyzer } from './failure-analyzer.js';

const listenFailure: FailureAnalyzer = {
  analyze(error, { fault, environment }) {
    const { syscall, port, address } = Object(error) as { syscall?: string; port?: number; address?: string };
    if (syscall !== 'listen' && syscall !== 'bind') return undefined;
    const place = placeOfPort(port, environment) ?? fault.place;
    const change = 'For the web server, pass --server.port=PORT; 0 picks a free one.';
    switch (codeOf(error)) {
      case 'EADDRINUSE':
        return {
          code: 'PORT_IN_USE',
          description: `Port ${port} is already in use on ${address}.`,
          action: `Stop what listens there ('lsof -i :${port}' shows it), or use another port. ${change}`,
          place,
        };
      case 'EACCES':
        return {
          code: 'PORT_FORBIDDEN',
          description: `This user may not listen on port ${port}.`,
          action: `Use a port above 1023. ${change}`,
          place,
        };
      case 'EADDRNOTAVAIL':
        return {
          code: 'ADDRESS_UNAVAILABLE',
          description: `${address} is no address of this machine.`,
          action: 'Correct server.address, or remove it to listen on all addresses.',
          place,
        };
      default:
        return undefined;
    }
  },
};

// The bean that listens is usually a starter's, and the setting is what the user can change.
function placeOfPort(port: number | undefined, environment: Environment | undefined): string | undefined {
  for (const key of ['server.port', 'management.server.port']) {
    const setting = environment?.explain(key);
    if (setting?.value.trim() === String(port)) return describeOrigin(setting.origin);
  }
  return port === 8080 && !environment?.containsProperty('server.port') ? 'the default of server.port' : undefined;
}

const missingPackage: FailureAnalyzer = {
  analyze(error, { fault }) {
    if (!['ERR_MODULE_NOT_FOUND', 'MODULE_NOT_FOUND'].includes(codeOf(error) as string)) return undefined;
    const [, name] =
      /^Cannot find (?:package|module) '((?:@[^/']+\/)?[^./\\':][^/':]*)(?:\/[^']*)?'/.exec(messageOf(error)) ?? [];
    if (!name) return undefined;
    return {
      code: 'PACKAGE_MISSING',
      description: `The package ${name} is needed, and is not installed.\n  ${fault.description.split('\n')[0]}`,
      action: `Run 'npm install ${name}'.`,
      place: fault.place,
    };
  },
};

export const NODE_ANALYZERS: readonly FailureAnalyzer[] = [listenFailure, missingPackage];
