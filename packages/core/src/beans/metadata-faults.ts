import type { Class } from '../annotations/class.js';
import type { Fault } from '../errors/vernal-error.js';
import { ObjectProvider } from './object-provider.js';

// It names no place, so that an application run under tsx gets this once and not once for every class.
export function typeMetadataMissing(): Fault {
  return {
    code: 'TYPE_METADATA_MISSING',
    description: 'No types were recorded for some parameters or fields, so what to inject there is unknown.',
    action: [
      'tsx and esbuild record no types. Run `vernal dev`, or compile with tsc, with "experimentalDecorators" and "emitDecoratorMetadata" on.',
      'If that is so already: types are recorded only for a class that has a decorator, so for an inherited constructor put @Inject() on one of its parameters, or give the subclass a constructor of its own.',
      "Or say it at each place: @Inject(Type), or @Value('…', { schema }).",
    ].join('\n'),
  };
}

export function typeErased(label: string, declared: Class): Fault {
  const [what, action] =
    declared === Array
      ? [
          'an array',
          'Add @InjectAll(Type) to get every bean of a type, or @Inject(token) for one bean that is an array.',
        ]
      : declared === Promise
        ? [
            'a promise',
            'Name the type: @Inject(Type), or @Lookup(Type) on a method. An async bean is injected once it is ready.',
          ]
        : declared === ObjectProvider
          ? ['an ObjectProvider of something', 'Add @Inject(Type) to say of what.']
          : [
              "an interface, a union, a function, or a class imported with 'import type'",
              "Import a class without 'type'. For anything else add @Inject(token | 'beanName' | () => Class); an abstract class can take the place of an interface.",
            ];
  return { code: 'TYPE_ERASED', description: `The type of ${label} is lost at run time: it is ${what}.`, action };
}

export const IMPORT_CYCLE_ACTION =
  'Move what both files need to a third one. If the classes do need each other, write @Lazy() @Inject(() => Other) other: Ref<Other> in one of them, and @Inject(() => One) one: Ref<One> in the other.';

export function classNotLoaded(label: string): Fault {
  return {
    code: 'IMPORT_CYCLE',
    description: `The class of ${label} was undefined when its file loaded. That happens when two files import each other.`,
    action: IMPORT_CYCLE_ACTION,
  };
}
