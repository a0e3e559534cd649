import { containText } from '@vernal/core/spi';
import { type Data, type Entry, type Format, traceOf } from './entry.js';

const FAINT = '2';
const CYAN = '36';
const LEVEL_COLORS: Record<Entry['level'], string> = {
  trace: FAINT,
  debug: '34',
  info: '32',
  warn: '33',
  error: '31',
  fatal: '1;31',
};

const PLAIN_WORD = /^[^\s"=\\]+$/;

/** Lines for people. Only an entry's first line begins in the first column, so no text can pass for another entry. */
export function textFormat(hasColor: boolean): Format {
  const paint = (color: string, text: string): string => (hasColor ? `\x1b[${color}m${text}\x1b[0m` : text);
  return ({ time, level, logger, message, fields, failure }) => {
    let line = `${paint(FAINT, new Date(time).toISOString())} ${paint(LEVEL_COLORS[level], level.toUpperCase().padStart(5))}`;
    line += ` ${paint(CYAN, containText(logger))}: ${containText(message)}`;
    for (const [name, value] of Object.entries(fields)) {
      if (value !== undefined) line += ` ${paint(FAINT, `${word(name)}=`)}${word(value)}`;
    }
    return `${line}${failure ? containText(`\n${traceOf(failure)}`) : ''}\n`;
  };
}

function word(value: Data): string {
  return containText(typeof value === 'string' && PLAIN_WORD.test(value) ? value : JSON.stringify(value));
}
