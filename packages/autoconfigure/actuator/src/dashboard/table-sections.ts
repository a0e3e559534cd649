import type { ConditionsReport, Environment, PropertyExplanation } from '@vernal/core';
import { describeOrigin, MASK } from '@vernal/core/spi';
import { toJson } from '../endpoint/exchange.js';
import type { HealthReport } from '../health/health-endpoint.js';
import { type Markup, markup } from './markup.js';
import { badge, section, table } from './section.js';
import type { View } from './view.js';

function statusBadge(status: string): Markup {
  return badge(status, status === 'UP' ? 'good' : status === 'UNKNOWN' ? 'plain' : 'bad');
}

/** Each indicator, and after it its components as `db/reports`. */
function partsOf({ components = {} }: HealthReport, prefix = ''): [string, HealthReport][] {
  return Object.entries(components).flatMap(([name, part]): [string, HealthReport][] => [
    [prefix + name, part],
    ...partsOf(part, `${prefix}${name}/`),
  ]);
}

export function healthSection(report: HealthReport): Markup {
  const cards = partsOf(report).map(
    ([name, { status, details = {} }]) =>
      markup`<li><div><code>${name}</code> ${statusBadge(status)}</div>${Object.entries(details).map(
        ([key, value]) => markup`<div class="muted">${key}: ${typeof value === 'string' ? value : toJson(value)}</div>`,
      )}</li>`,
  );
  return section(
    { id: 'health', title: 'Health', count: statusBadge(report.status) },
    markup`<ul class="cards">${cards}</ul>`,
  );
}

export function conditionsSection(report: ConditionsReport, view: View): Markup {
  const noted = (notes: ConditionsReport['exclusions'], matched: boolean) =>
    notes.map(({ subject, packageName, reason }) => ({
      subject,
      packageName,
      matched,
      outcomes: [{ matched, condition: '', reason }],
    }));
  const all = [
    ...report.verdicts,
    ...noted(report.unconditional, true),
    ...noted(report.exclusions, false),
    ...noted(report.neverImported, false),
  ];
  const verdictOf = (matched: boolean): string => (matched ? 'applied' : 'skipped');
  const rows = all
    .filter(({ subject, packageName, matched, outcomes }) =>
      view.matches(
        subject,
        packageName,
        verdictOf(matched),
        ...outcomes.flatMap(({ condition, reason }) => [condition, reason]),
      ),
    )
    .sort((a, b) => Number(!a.packageName) - Number(!b.packageName) || a.subject.localeCompare(b.subject))
    .map(({ subject, packageName = 'the application', matched, outcomes }) => [
      markup`<code>${subject}</code><div class="muted">${packageName}</div>`,
      badge(verdictOf(matched), matched ? 'good' : 'plain'),
      outcomes.map(
        (each) =>
          markup`<div>${each.matched ? '✓' : '✗'} <span class="muted">${each.condition}</span> ${each.reason}</div>`,
      ),
    ]);
  return section(
    { id: 'conditions', title: 'Auto-configuration', count: `${rows.length} of ${all.length}` },
    table(['Class or bean', 'Outcome', 'Why'], rows),
  );
}

export function propertiesSection(environment: Environment, showsValues: boolean, view: View): Markup {
  const all = explainAll(environment);
  const shown = (value: string): string => (showsValues ? value : MASK);
  const rows = all
    // A masked value is not searched, or the results would spell it out.
    .filter(([key, each]) =>
      view.matches(key, shown(each.value), ...[each, ...each.overridden].map(({ origin }) => describeOrigin(origin))),
    )
    .map(([key, { value, origin, overridden }]) => [
      markup`<code>${key}</code>`,
      markup`<code>${shown(value)}</code>`,
      markup`${describeOrigin(origin)}${overridden.map(
        (each) =>
          markup`<div class="muted">overrides ${showsValues && markup`<code>${each.value}</code> from `}${describeOrigin(each.origin)}</div>`,
      )}`,
    ]);
  return section(
    { id: 'properties', title: 'Properties', count: `${rows.length} of ${all.length}` },
    table(['Property', 'Value', 'Origin'], rows),
  );
}

/** Each property once, under its dotted name where a source has one. Variables that nothing reads are left out. */
function explainAll(environment: Environment): [string, PropertyExplanation][] {
  const keys = [...environment.propertySources]
    .sort((a, b) => Number(a.hasVariableNames) - Number(b.hasVariableNames))
    .flatMap(({ properties, hasVariableNames }) =>
      [...properties].filter((each) => !hasVariableNames || environment.isKnown(each)),
    );
  const explanations = keys.flatMap(({ key }): [string, PropertyExplanation][] => {
    const explanation = environment.explain(key);
    return explanation ? [[key, explanation]] : [];
  });
  const told = new Set<string>();
  return (
    explanations
      // Only the canonical spelling finds all the others, so the explanation that knows most goes first.
      .sort(([, a], [, b]) => b.overridden.length - a.overridden.length)
      .filter(([, explanation]) => {
        const values = [explanation, ...explanation.overridden].map(({ source, key }) => `${source}\n${key}`);
        const isNew = values.some((value) => !told.has(value));
        for (const value of values) told.add(value);
        return isNew;
      })
      .sort(([a], [b]) => a.localeCompare(b, 'en', { numeric: true }))
  );
}
