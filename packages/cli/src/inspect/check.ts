import { type Fault, VernalError } from '@vernal/core';
import { formatFailure } from '@vernal/core/spi';
import { openProject } from '../project/project.js';
import { count, note, printJson, printLines } from '../terminal.js';
import { dryRun, type RunOptions } from './dry-run.js';
import type { Snapshot } from './snapshot.js';

export interface CheckOptions extends Omit<RunOptions, 'profile'> {
  /** Each is checked by itself. */
  readonly profile?: readonly string[] | undefined;
  readonly allProfiles?: boolean | undefined;
  readonly strict?: boolean | undefined;
  readonly json?: boolean | undefined;
}

interface Result {
  readonly profiles: readonly string[];
  readonly ok: boolean;
  readonly beans: number;
  readonly faults: readonly Fault[];
  readonly warnings: readonly Fault[];
}

export async function check(options: CheckOptions): Promise<number> {
  const project = await openProject(options);
  const args = options.strict ? [...options.args, '--boot.config.strict=true'] : options.args;
  const results: Result[] = [];
  // A Set's iterator also yields what is added along the way: one profile's run can bring others to light.
  const pending = new Set<string | undefined>(options.allProfiles || !options.profile ? [undefined] : []);
  for (const profile of options.profile ?? []) pending.add(profile);
  for (const profile of pending) {
    const snapshot = await dryRun(project, { profile, args });
    const result = resultOf(snapshot, profile);
    results.push(result);
    if (!options.json) report(result);
    const found = options.allProfiles ? snapshot.knownProfiles.toSorted() : [];
    for (const name of found) if (name !== '' && name !== 'default') pending.add(name);
  }
  const ok = results.every((result) => result.ok);
  if (options.json) printJson({ ok, results });
  return ok ? 0 : 1;
}

function resultOf(snapshot: Snapshot, profile: string | undefined): Result {
  const { faults, activeProfiles, beans } = snapshot;
  const unused = snapshot.unusedProfiles.map((name) => ({
    code: 'CLI_PROFILE_UNUSED',
    description: `The profile '${name}' is active, but no file, document or bean is for it.`,
    action: `Correct its name, or add resources/application-${name}.yml.`,
  }));
  const known = [...snapshot.warnings, ...unused];
  const logged = snapshot.logged
    .filter((message) => ![...known, ...faults].some(({ description }) => message.startsWith(description)))
    .map((description) => ({ code: 'CLI_WARNING_LOGGED', description, action: '' }));
  return {
    // A run that fails while it reads its files has no active profiles yet.
    profiles: activeProfiles.length > 0 ? activeProfiles : (profile?.split(',') ?? []),
    ok: faults.length === 0,
    beans: beans.length,
    faults,
    warnings: new VernalError([...known, ...logged]).faults,
  };
}

function report({ profiles, ok, beans, faults, warnings }: Result): void {
  const label = profiles.join(',') || 'default';
  if (!ok) note(formatFailure(faults, `THE PROFILE ${label} WOULD FAIL TO START`));
  const verdict = ok ? `ok, ${count(beans, 'bean')} planned` : count(faults.length, 'fault');
  printLines([
    `${label}: ${verdict}${warnings.length > 0 ? `, ${count(warnings.length, 'warning')}` : ''}`,
    ...warnings.map(
      ({ description, action, place }) => `  ${[description, action, place && `(${place})`].filter(Boolean).join(' ')}`,
    ),
  ]);
}
