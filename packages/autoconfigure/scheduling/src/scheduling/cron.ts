import { Cron } from 'croner';

/** Gives the first firing after a time, or `undefined` if there is none. */
export type CronTimes = (after: number) => number | undefined;

const DAYS_BEFORE_LAST = /^L-([1-9]|1\d|2[0-7])$/i;

/** Reads Spring's six fields, the usual five, or a name such as `@daily`. It throws the reason if it cannot. */
export function parseCron(expression: string, zone: string | undefined): CronTimes {
  const fields = expression.trim().split(/\s+/);
  if (fields.length !== 5 && fields.length !== 6 && !/^@\w+$/.test(expression.trim()))
    throw new Error(`it has ${fields.length} ${fields.length === 1 ? 'field' : 'fields'}, not 5 or 6`);

  // croner lacks Spring's L-3, but can move every firing by some days.
  const daysBack = /^[*?]$/.test(fields.at(-1) ?? '') && DAYS_BEFORE_LAST.exec(fields.at(-3) ?? '')?.[1];
  const cron = new Cron((daysBack ? fields.with(-3, 'L') : fields).join(' '), {
    timezone: zone,
    mode: '5-or-6-parts',
    dayOffset: daysBack ? -Number(daysBack) : 0,
    // Given both a day of the month and a day of the week, Spring wants both to match and crontab either.
    domAndDow: fields.length === 6,
    // Spring's 0/5.
    sloppyRanges: true,
    // Across a daylight-saving change `0 0 2,14 * * *` is twice a day, as `0 0 2 * * *` is once.
    fixedTimeRule: 'no-wildcard',
  });
  return (after) => cron.nextRun(new Date(after))?.getTime();
}
