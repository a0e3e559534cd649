import path from 'node:path';
import { attribute } from '../../annotations/attribute.js';
import { vcapServices } from '../../config/sources/vcap.js';
import type { CloudPlatform, Variables } from '../../environment/cloud-platform.js';
import { VernalError } from '../../errors/vernal-error.js';
import { satisfiesRange } from '../../factories/versions.js';
import { kindOfPath, listFolder, readTextFile } from '../../resources/files.js';
import { defineCondition, everyOutcome, match, noMatch } from './condition.js';

async function isInRange(version: string, range: string): Promise<boolean> {
  const result = await satisfiesRange(version, range);
  if (result !== undefined) return result;
  throw new VernalError({
    code: 'ANNOTATION_ATTRIBUTE',
    description: `'${range}' is no range of versions.`,
    action: "Write it as npm does, such as '>=5' or '^2.1'.",
  });
}

/** Holds if each package is installed, in the range `version` if that is given. */
export const ConditionalOnPackage = defineCondition({
  name: 'ConditionalOnPackage',
  attributes: { name: attribute.list<string>(), version: attribute.optional<string>() },
  value: 'name',
  matches: async ({ factories }, { name, version: range }) => {
    const outcomes = name.map(async (each) => {
      const versions = factories.installation.packagesNamed(each).map(({ version }) => version);
      if (versions.length === 0) return noMatch(`${each} is not installed`);
      const found = `${each} ${versions.join(', ')} is installed`;
      if (range === undefined) return match(found);
      const matched = (await Promise.all(versions.map((version) => isInRange(version, range)))).includes(true);
      return { matched, reason: `${found}, which is ${matched ? '' : 'not '}in ${range}` };
    });
    return everyOutcome(await Promise.all(outcomes));
  },
});

/** Holds if none of the packages is installed. */
export const ConditionalOnMissingPackage = defineCondition({
  name: 'ConditionalOnMissingPackage',
  attributes: { name: attribute.list<string>() },
  value: 'name',
  matches: ({ factories }, { name }) =>
    everyOutcome(
      name.map((each) =>
        factories.installation.packagesNamed(each).length > 0
          ? noMatch(`${each} is installed`)
          : match(`${each} is not installed`),
      ),
    ),
});

/** Holds if the running Node is in the range. */
export const ConditionalOnNode = defineCondition({
  name: 'ConditionalOnNode',
  attributes: { version: attribute.required<string>() },
  value: 'version',
  matches: async (_, { version }) => {
    const matched = await isInRange(process.versions.node, version);
    return { matched, reason: `Node ${process.versions.node} is ${matched ? '' : 'not '}in ${version}` };
  },
});

/** Holds if each resource exists. */
export const ConditionalOnResource = defineCondition({
  name: 'ConditionalOnResource',
  attributes: { location: attribute.list<string>() },
  value: 'location',
  matches: async ({ resources, environment }, { location }) => {
    const outcomes = location.map(async (each) => {
      const found = resources.getResources(environment.resolvePlaceholders(each));
      const matched = (await Promise.all(found.map((resource) => resource.exists()))).includes(true);
      return { matched, reason: `${each} ${matched ? 'exists' : 'does not exist'}` };
    });
    return everyOutcome(await Promise.all(outcomes));
  },
});

/** Holds in a web application, of that type if one is given. */
export const ConditionalOnWebApplication = defineCondition({
  name: 'ConditionalOnWebApplication',
  attributes: { type: attribute.optional<'server' | 'fetch'>() },
  value: 'type',
  matches: ({ applicationType }, { type }) => ({
    matched: type ? applicationType === type : applicationType !== 'none',
    reason: `the application's type is '${applicationType}'`,
  }),
});

export const ConditionalOnNotWebApplication = defineCondition({
  name: 'ConditionalOnNotWebApplication',
  matches: ({ applicationType }) => ({
    matched: applicationType === 'none',
    reason: `the application's type is '${applicationType}'`,
  }),
});

export const ConditionalOnCloudPlatform = defineCondition({
  name: 'ConditionalOnCloudPlatform',
  attributes: { value: attribute.required<CloudPlatform>() },
  value: 'value',
  matches: ({ environment: { cloudPlatform } }, { value }) => ({
    matched: cloudPlatform === value,
    reason: `the cloud platform is '${cloudPlatform}'`,
  }),
});

/** Holds if the platform has bound a service of that name, and of that type if one is given. */
export const ConditionalOnServiceBinding = defineCondition({
  name: 'ConditionalOnServiceBinding',
  attributes: { name: attribute.optional<string>(), type: attribute.optional<string>() },
  value: 'name',
  matches: ({ environment }, wanted) => {
    const found = serviceBindings(environment.variables).find(
      ({ names, types }) =>
        (wanted.name === undefined || names.includes(wanted.name)) &&
        (wanted.type === undefined || types.includes(wanted.type)),
    );
    const what = ['binding', wanted.name && `'${wanted.name}'`, wanted.type && `of type '${wanted.type}'`]
      .filter(Boolean)
      .join(' ');
    return found
      ? match(`${found.source} has a ${what}`)
      : noMatch(`neither VCAP_SERVICES nor SERVICE_BINDING_ROOT has a ${what}`);
  },
});

function serviceBindings(env: Variables): { source: string; names: unknown[]; types: unknown[] }[] {
  const folders = env.SERVICE_BINDING_ROOT
    ? listFolder(env.SERVICE_BINDING_ROOT).filter(({ kind }) => kind === 'folder')
    : [];
  return [
    ...vcapServices(env).map(({ name, binding_name, label, tags }) => ({
      source: 'VCAP_SERVICES',
      names: [name, binding_name],
      types: [label, tags].flat(),
    })),
    ...folders.map(({ name, path: folder }) => {
      const typeFile = path.join(folder, 'type');
      return {
        source: 'SERVICE_BINDING_ROOT',
        names: [name],
        types: kindOfPath(typeFile) === 'file' ? [readTextFile(typeFile).trim()] : [],
      };
    }),
  ];
}
