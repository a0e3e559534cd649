import { Cron } from 'croner';

/** Gives the first firing after a time, or `undefined` if there is none. */
export type CronTimes = (after: number) => number | undefined;

const DAYS_BEFORE_LAST = /^L-([1-9]|1\d|2[0-7])$/i;
const OPEN_STEP = /(?<=^|,)(\*|\w+)\//g;

/** Reads Spring's six fields, the usual five, or a name such as `@daily`. It throws the reason if it cannot. */
export function parseCron(expression: string, zone: string | undefined): CronTimes {
  const fields = expression.trim().split(/\s+/);
  if (fields.length !== 5 && fields.length !== 6 && !/^@\w+$/.test(expression.trim()))
    throw new Error(`it has ${fields.length} ${fields.length === 1 ? 'field' : 'fields'}, not 5 or 6`);

  // Spring's week runs from Monday to Sunday, which a step shows. crontab's begins on Sunday.
  const weekdays = fields[5];
  if (weekdays) fields[5] = weekdays.replaceAll(OPEN_STEP, (_, first: string) => `${first === '*' ? 1 : first}-7/`);

  const dayMustMatch = fields.length === 6 || /^[*?]$/.test(fields.at(-1) ?? '');
  const daysBack = dayMustMatch && DAYS_BEFORE_LAST.exec(fields.at(-3) ?? '')?.[1];
  return daysBack ? beforeLastDay(Number(daysBack), fields, zone) : timesOf(fields, zone);
}

function timesOf(fields: readonly string[], zone: string | undefined): CronTimes {
  const cron = new Cron(fields.join(' '), {
    timezone: zone,
    mode: '5-or-6-parts',
    // Given both a day of the month and a day of the week, Spring wants both to match and crontab either.
    domAndDow: fields.length === 6,
    // Spring's 0/5.
    sloppyRanges: true,
    // Across a daylight-saving change `0 0 2,14 * * *` is twice a day, as `0 0 2 * * *` is once.
    fixedTimeRule: 'no-wildcard',
  });
  return (after) => cron.nextRun(new Date(after))?.getTime();
}

/** Spring's `L-3`, which croner lacks. Its `dayOffset` moves by 24 hours, and so is wrong across a daylight-saving change. */
function beforeLastDay(daysBack: number, fields: readonly string[], zone: string | undefined): CronTimes {
  const candidates = timesOf(fields.with(-3, `${28 - daysBack}-${31 - daysBack}`), zone);
  const midnights = timesOf(['@midnight'], zone);
  const calendar = new Intl.DateTimeFormat('en-US', { timeZone: zone });
  const isWanted = (time: number): boolean => {
    const [month = 0, day = 0, year = 0] = calendar.format(time).split('/').map(Number);
    return new Date(Date.UTC(year, month - 1, day + daysBack + 1)).getUTCDate() === 1;
  };
  return (after) => {
    let time = candidates(after);
    while (time !== undefined && !isWanted(time)) {
      const nextDay = midnights(time);
      time = nextDay && candidates(nextDay - 1);
    }
    return time;
  };
}
