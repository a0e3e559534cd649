import path from 'node:path';
import { resourceText } from '../../config/formats/formats.js';
import { splitPrefix } from '../../resources/resource-loader.js';
import { parseXml, type XmlElement } from '../../resources/xml.js';
import type { DefinitionContext } from '../definition-context.js';
import { existingResources, resourceMissing } from '../property-files.js';
import { splitNames, XmlBeanReader } from './xml-bean.js';
import { XmlFile } from './xml-file.js';

export interface XmlHost {
  readonly context: DefinitionContext;
  /** The files read so far, since each is read once. */
  readonly seen: Set<string>;
  /** The folder of the class that imports the file. */
  readonly codeFolder: string;
  scan(folders: readonly string[]): Promise<void>;
}

/** Reads the bean definitions at a location. Aliases come last, so one may stand before its bean. */
export async function readXmlDefinitions(location: string, place: string | undefined, host: XmlHost): Promise<void> {
  const aliases: [name: string, alias: string][] = [];
  await readLocation(location, place, host, aliases);
  for (const [name, alias] of aliases) host.context.registry.registerAlias(name, alias);
}

async function readLocation(
  location: string,
  place: string | undefined,
  host: XmlHost,
  aliases: [string, string][],
): Promise<void> {
  const { context, seen, codeFolder } = host;
  const { root } = context.factories.installation;
  const resources = await existingResources(location, context);
  if (resources.length === 0 && !location.includes('*')) throw resourceMissing(location, place);

  for (const resource of resources) {
    if (seen.has(resource.location)) continue;
    seen.add(resource.location);
    const { text, name } = await resourceText(resource);
    const file = new XmlFile(await parseXml(text, name), name, resource.file ?? path.join(root, 'beans.xml'));
    const beans = new XmlBeanReader(file, [path.dirname(file.path), codeFolder, root], context);

    const read = async (element: XmlElement): Promise<void> => {
      if (element.name === 'bean') await beans.register(element);
      if (element.name === 'alias') aliases.push([file.required(element, 'name'), file.required(element, 'alias')]);
      if (element.name === 'component-scan')
        await host.scan(
          splitNames(file.required(element, 'base-package')).map((folder) => beans.resolvePath(element, folder)),
        );
      if (element.name === 'import') {
        const target = context.environment.resolvePlaceholders(file.required(element, 'resource'));
        const beside = resource.file
          ? `file:${path.join(path.dirname(resource.file), target)}`
          : location.replace(/[^/:]*$/, () => target);
        await readLocation(splitPrefix(target).prefix ? target : beside, file.placeOf(element), host, aliases);
      }
      const { profile } = element.attributes;
      if (element.name !== 'beans' || (profile && !context.environment.matchesProfiles(...profile.split(',')))) return;
      for (const child of file.childrenOf(element)) await read(child);
    };
    await read(file.root);
  }
}
