import { VernalError } from '../errors/vernal-error.js';

/** The command line: options (`--name` and `--name=value`), and the other arguments. A lone `--` ends the options. */
export class ApplicationArguments {
  readonly nonOptionArgs: readonly string[];
  readonly #options = new Map<string, string[]>();

  constructor(readonly sourceArgs: readonly string[]) {
    const others: string[] = [];
    let hasEnded = false;
    for (const argument of sourceArgs) {
      if (hasEnded || !argument.startsWith('--')) others.push(argument);
      else if (argument === '--') hasEnded = true;
      else this.#addOption(argument);
    }
    this.nonOptionArgs = others;
  }

  get optionNames(): string[] {
    return [...this.#options.keys()];
  }

  containsOption(name: string): boolean {
    return this.#options.has(name);
  }

  /** Every value of an option; none for a bare `--name`; `undefined` if it is absent. */
  getOptionValues(name: string): readonly string[] | undefined {
    return this.#options.get(name);
  }

  #addOption(argument: string): void {
    const [, name = '', value] = /^--([^=]*)(?:=(.*))?$/s.exec(argument) ?? [];
    if (name === '') {
      throw new VernalError({
        code: 'ARGUMENT_INVALID',
        description: `The argument ${argument} has no name.`,
        action: 'Write it as --name=value.',
      });
    }
    this.#options.set(name, [...(this.#options.get(name) ?? []), ...(value === undefined ? [] : [value])]);
  }
}
