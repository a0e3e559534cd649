import type { BeanDescription } from '../introspection/beans-endpoint.js';
import { type Graph, reversed } from './graph-layout.js';
import { beanLink, graphPicture } from './graph-picture.js';
import { type Content, type Markup, markup } from './markup.js';
import { section } from './section.js';
import type { View } from './view.js';

type Beans = ReadonlyMap<string, BeanDescription>;

/** A chosen bean is shown with its neighbours' neighbours too, on each side where that makes no more than this. */
const MOST_NEIGHBOURS = 16;

/** The beans to draw, and those among them that were asked for. */
interface Selection {
  readonly shown: ReadonlySet<string>;
  readonly marked: ReadonlySet<string>;
  readonly caption: Content;
}

export function beansSection(beans: Beans, view: View): Markup {
  const needs: Graph = new Map(
    [...beans].map(([name, { dependencies }]) => [name, dependencies.filter((each) => beans.has(each))]),
  );
  const { shown, marked, caption } = select(beans, needs, view);
  const graph = new Map([...shown].map((name) => [name, needs.get(name)!.filter((each) => shown.has(each))]));
  const linked = new Set([...graph].flatMap(([name, targets]) => (targets.length > 0 ? [name, ...targets] : [])));
  const alone = [...shown].filter((name) => !linked.has(name)).sort();
  for (const name of alone) graph.delete(name);

  const chip = (name: string): Markup =>
    markup`<a href="${beanLink(name)}" class="chip${!beans.get(name)!.package && ' own'}${marked.has(name) && ' marked'}">${name}</a>`;
  return section(
    { id: 'beans', title: 'Beans', count: `${view.isSearching ? marked.size : shown.size} of ${beans.size}` },
    shown.size > 0 &&
      markup`<p>${caption}</p>
      ${
        graph.size > 0 &&
        markup`<div class="graph">${graphPicture(graph, beans, marked)}</div>
        <p class="muted">An arrow points to what a bean is given. Choose a bean to see it with its neighbours.
        <span class="chip own">the application's</span><span class="chip">a starter's</span></p>`
      }
      ${alone.length > 0 && markup`<p><span class="muted">With no links:</span> ${alone.map(chip)}</p>`}`,
  );
}

function select(beans: Beans, needs: Graph, view: View): Selection {
  const neededBy = reversed(needs);
  const back = markup`<a href="?#beans">Show the application's beans</a>`;
  const namesOf = (test: (name: string, bean: BeanDescription) => boolean): string[] =>
    [...beans].filter(([name, bean]) => test(name, bean)).map(([name]) => name);

  if (view.isSearching) {
    const found = namesOf((name, bean) => view.matches(name, bean.type, bean.package, ...bean.aliases));
    const shown = new Set([...found, ...found.flatMap((name) => [...needs.get(name)!, ...neededBy.get(name)!])]);
    return { shown, marked: new Set(found), caption: 'The beans that match, with their neighbours.' };
  }
  const chosen = view.bean === undefined ? undefined : beans.get(view.bean);
  if (view.bean !== undefined && chosen) {
    return {
      shown: new Set([...around(view.bean, needs), ...around(view.bean, neededBy)]),
      marked: new Set([view.bean]),
      caption: markup`<code>${view.bean}</code> is a ${chosen.scope} of ${chosen.package ?? 'the application'}, from
        <code>${chosen.resource}</code>. ${back}`,
    };
  }
  const own = namesOf((_, bean) => !bean.package);
  if (view.showsAllBeans || own.length === 0)
    return { shown: new Set(beans.keys()), marked: new Set(), caption: markup`Every bean. ${back}` };
  return {
    shown: new Set([...own, ...own.flatMap((name) => needs.get(name)!)]),
    marked: new Set(),
    caption: markup`The application's beans, and what they are given. <a href="?all#beans">Show every bean</a>`,
  };
}

function around(centre: string, graph: Graph): Set<string> {
  const near = [centre, ...graph.get(centre)!];
  const wider = new Set([...near, ...near.flatMap((name) => graph.get(name)!)]);
  return wider.size > MOST_NEIGHBOURS ? new Set(near) : wider;
}
