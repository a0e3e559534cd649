import { type PropertyExplanation, VernalError } from '@vernal/core';
import { describeOrigin, didYouMean } from '@vernal/core/spi';
import { openProject } from '../project/project.js';
import { count, note, printJson, printLines } from '../terminal.js';
import { dryRun, type RunOptions } from './dry-run.js';
import { findSetting, type Setting } from './editor-schema.js';
import type { BeanSummary, Decision, Snapshot } from './snapshot.js';

interface Answer {
  readonly name: string;
  readonly beans: readonly (BeanSummary & { readonly dependents: readonly string[] })[];
  readonly decisions: readonly Decision[];
  /** Absent if no source sets it. */
  readonly property: PropertyExplanation | undefined;
  /** Absent if no schema has it. */
  readonly setting: Setting | undefined;
}

export async function why(name: string, options: RunOptions & { readonly json?: boolean }): Promise<number> {
  const snapshot = await dryRun(await openProject(options), options, { key: name, wantsSchemas: true });
  const answer = answerFor(name, snapshot);
  const sections = [
    ...answer.beans.map(describeBean),
    ...answer.decisions.map(describeDecision),
    ...describeProperty(answer, snapshot.keys.read.includes(name)),
  ];
  if (sections.length === 0) throw snapshot.isDefined ? unknownName(name, snapshot) : new VernalError(snapshot.faults);

  if (options.json) printJson(answer);
  else printLines(sections.flatMap((lines, index) => (index === 0 ? lines : ['', ...lines])));
  if (snapshot.faults.length > 0)
    note(`\nThe application has ${count(snapshot.faults.length, 'fault')}. 'vernal check' shows the details.`);
  return 0;
}

function answerFor(name: string, snapshot: Snapshot): Answer {
  const beans = snapshot.beans.filter((bean) => [bean.name, ...bean.aliases, ...bean.types].includes(name));
  const isMeant = (bean: Decision['beans'][number]): boolean =>
    bean.name === name || bean.types.includes(name) || beans.some((found) => found.name === bean.name);
  // A subject is `Class` or `Class.method`, and the source of a factory's bean is `@Bean Class.method()`.
  const owners = beans.map(({ source }) => /^@Bean (\S+)\./.exec(source)?.[1]);
  const decisions = snapshot.decisions.filter(
    (each) =>
      each.subject === name ||
      each.subject.startsWith(`${name}.`) ||
      each.packageName === name ||
      each.beans.some(isMeant) ||
      owners.includes(each.subject),
  );
  return {
    name,
    beans: beans.map((bean) => ({
      ...bean,
      dependents: snapshot.beans.filter((other) => other.dependencies.includes(bean.name)).map((other) => other.name),
    })),
    decisions,
    property: snapshot.property,
    setting: findSetting(snapshot.schemas, name),
  };
}

function describeBean(bean: Answer['beans'][number]): string[] {
  const { name, source, packageName, place, scope, dependencies, dependents } = bean;
  return [
    `The bean '${name}' is there.`,
    `  from: ${source}${packageName ? ` of ${packageName}` : ''}${place ? ` (${place})` : ''}`,
    `  scope: ${scope}`,
    `  needs: ${dependencies.join(', ') || 'nothing'}`,
    `  needed by: ${dependents.join(', ') || 'nothing'}`,
  ];
}

function describeDecision({ subject, packageName, applied, reasons, beans }: Decision): string[] {
  const names = beans.map(({ name }) => name).join(', ');
  return [
    `${subject} of ${packageName ?? 'the application'} is ${applied ? 'applied' : 'not applied'}.`,
    ...reasons.map(({ matched, text }) => `  ${matched ? '+' : '-'} ${text}`),
    ...(applied || names === '' ? [] : [`  it would define: ${names}`]),
  ];
}

function describeProperty({ name, property, setting }: Answer, isRead: boolean): string[][] {
  if (!property && !setting && !isRead) return [];
  const value = property
    ? [
        `${name} = ${property.value}`,
        `  from: ${describeOrigin(property.origin)}`,
        ...property.overridden.map((other) => `  overrides: ${other.value}, from ${describeOrigin(other.origin)}`),
      ]
    : [setting?.keys ? `${name} is a group of properties: ${setting.keys.join(', ')}.` : `${name} is not set.`];
  const fallback = setting?.default === undefined ? [] : [`  default: ${JSON.stringify(setting.default)}`];
  return [[...value, ...fallback, ...(setting?.description ? [`  meaning: ${setting.description}`] : [])]];
}

function unknownName(name: string, { beans, decisions, keys }: Snapshot): VernalError {
  const known = [
    ...[...beans, ...decisions.flatMap((each) => each.beans)].flatMap((bean) => [bean.name, ...bean.types]),
    ...decisions.map(({ subject }) => subject),
    ...keys.set,
    ...keys.read,
  ];
  return new VernalError({
    code: 'CLI_NAME_UNKNOWN',
    description: `No bean, type, auto-configuration or property is named '${name}'.`,
    action: `${didYouMean(name, known)}A class is a bean only with a decorator such as @Service(), in or below the main class's folder. 'vernal factories' lists what the installed packages bring.`,
  });
}
