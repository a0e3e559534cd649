import { type BeanDefinition, NONE } from './bean-definition.js';

/** The beans that a dependency, or a whole bean, leads to. */
export interface Links {
  /** Created first. */
  readonly needs: readonly BeanDefinition[];
  /** Reached later, through a reference or a look-up. */
  readonly references: readonly BeanDefinition[];
  /** Prototypes that are created later, and then kept. */
  readonly keeps: readonly BeanDefinition[];
}

export const NO_LINKS: Links = { needs: NONE, references: NONE, keeps: NONE };

/** The links of all the parts, in their order. */
export function joinLinks(parts: readonly Partial<Links>[]): Links {
  return { needs: join(parts, 'needs'), references: join(parts, 'references'), keeps: join(parts, 'keeps') };
}

function join(parts: readonly Partial<Links>[], kind: keyof Links): readonly BeanDefinition[] {
  let joined: BeanDefinition[] | undefined;
  for (const part of parts) for (const definition of part[kind] ?? NONE) (joined ??= []).push(definition);
  return joined ?? NONE;
}
