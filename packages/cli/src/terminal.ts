// Data goes to standard output and everything else to standard error, so that a pipe gets the data alone.
import { createInterface } from 'node:readline/promises';
import { containText } from '@vernal/core/spi';

export function print(text: string): void {
  process.stdout.write(`${text}\n`);
}

export function printJson(data: unknown): void {
  print(JSON.stringify(data, undefined, 2));
}

export function note(text: string): void {
  process.stderr.write(`${text}\n`);
}

/** Lines that may hold a user's text, with whatever would steer a terminal made visible. */
export function printLines(lines: readonly string[]): void {
  print(lines.map((line) => containText(line)).join('\n'));
}

export function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? '' : 's'}`;
}

export function isInteractive(): boolean {
  return process.stdin.isTTY === true && process.stderr.isTTY === true;
}

export async function ask(question: string, fallback?: string): Promise<string> {
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  terminal.once('SIGINT', () => process.exit(130));
  try {
    const answer = await terminal.question(`${question}${fallback ? ` [${fallback}]` : ''}: `);
    return answer.trim() || (fallback ?? '');
  } finally {
    terminal.close();
  }
}
