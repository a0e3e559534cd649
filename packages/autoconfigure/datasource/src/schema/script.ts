import { createHash } from 'node:crypto';
import { type Fault, type ReadableResource, VernalError } from '@vernal/core';
import { messageOf } from '../errors/data-access-errors.js';
import { splitScript, type Statement } from '../scripts/split-script.js';
import type { DialectName } from '../settings/database-url.js';

/** A file of SQL. However it was saved, it has the same statements and the same checksum. */
export class Script {
  private constructor(
    readonly location: string,
    private readonly text: string,
  ) {}

  static async read(resource: ReadableResource, encoding: string | undefined): Promise<Script> {
    return new Script(resource.location, (await resource.text(encoding)).replace(/\r\n?/g, '\n').trimEnd());
  }

  /** Part of the history's stored format. */
  get checksum(): string {
    return createHash('sha256').update(this.text).digest('hex');
  }

  statements(dialect: DialectName, separator?: string): Statement[] {
    const copy = dialect === 'postgres' ? /^copy\s[^;']*\sfrom\s+stdin\b[^;]*;\n[^]*?^\\\.$/im.exec(this.text) : null;
    if (!copy) return splitScript(this.text, dialect, this.location, separator);
    const place = `${this.location}:${this.text.slice(0, copy.index).split('\n').length}`;
    throw new VernalError({
      code: 'SQL_SCRIPT_MALFORMED',
      description: `${place} has COPY … FROM stdin, which only psql can run.`,
      action: 'Use insert statements, as pg_dump --inserts writes them.',
      place,
    });
  }

  /** Says which line failed, and why. */
  explain({ sql, line }: Statement, error: unknown): Pick<Fault, 'description' | 'place'> {
    const driverError = (error as Error).cause ?? error;
    // PostgreSQL says where in the statement it stopped.
    const { position = 1, detail, hint } = driverError as { position?: string; detail?: string; hint?: string };
    const pasted = sql.includes('\u00a0') && 'It has a non-breaking space, which SQL does not take for a space.';
    const reason = [messageOf(driverError), detail, hint, pasted].filter(Boolean).join('\n  ');
    const place = `${this.location}:${line + sql.slice(0, Number(position) - 1).split('\n').length - 1}`;
    return { description: `The statement at ${place} failed: ${reason}`, place };
  }
}
