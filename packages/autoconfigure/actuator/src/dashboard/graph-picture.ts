import type { BeanDescription } from '../introspection/beans-endpoint.js';
import { columnsOf, type Graph } from './graph-layout.js';
import { type Markup, markup } from './markup.js';

// In pixels. The labels are in a monospaced font, so their width follows from their length.
const CHARACTER = 7.3;
const PADDING = 10;
const HEIGHT = 24;
const ROW = 32;
const GAP = 72;
const MARGIN = 16;
const LONGEST_LABEL = 40;
/** With more edges than this they are drawn faintly, until a bean is pointed at. */
const MOST_PLAIN_EDGES = 120;
const VISIBLE_ROWS = 16;

interface Box {
  readonly id: number;
  readonly x: number;
  readonly y: number;
  readonly width: number;
}

export function beanLink(name: string): string {
  return `?${String(new URLSearchParams({ bean: name }))}#beans`;
}

/** The graph as SVG at its natural size: a large one scrolls, and its labels never shrink. */
export function graphPicture(
  graph: Graph,
  beans: ReadonlyMap<string, BeanDescription>,
  marked: ReadonlySet<string>,
): Markup {
  const columns = columnsOf(graph);
  const rows = columns.reduce((most, { length }) => Math.max(most, length), 0);
  const boxes = new Map<string, Box>();
  let x = MARGIN;
  for (const column of columns) {
    const width =
      Math.ceil(column.reduce((most, name) => Math.max(most, labelOf(name).length), 0) * CHARACTER) + 2 * PADDING;
    // A short column is centred on what can be seen without scrolling.
    const top = MARGIN + (Math.max(0, Math.min(rows, VISIBLE_ROWS) - column.length) * ROW) / 2;
    for (const [row, name] of column.entries()) boxes.set(name, { id: boxes.size, x, y: top + row * ROW, width });
    x += width + GAP;
  }

  const edges = [...graph].flatMap(([name, targets]) =>
    targets.flatMap((target) => (boxes.has(target) ? edge(boxes.get(name)!, boxes.get(target)!) : [])),
  );
  return markup`<svg width="${x - GAP + MARGIN}" height="${(rows - 1) * ROW + HEIGHT + 2 * MARGIN}"
    class="${edges.length > MOST_PLAIN_EDGES && 'dense'}" role="group" aria-label="The graph of the beans">
    <marker id="arrow" viewBox="0 0 8 8" refX="8" refY="4" markerWidth="7" markerHeight="7"
      markerUnits="userSpaceOnUse" orient="auto"><path d="M0 0L8 4L0 8z"/></marker>
    ${edges}${[...boxes].map(([name, box]) => node(name, box, beans.get(name)!, marked.has(name)))}</svg>`;
}

function labelOf(name: string): string {
  return name.length > LONGEST_LABEL ? `${name.slice(0, LONGEST_LABEL - 1)}…` : name;
}

function edge(from: Box, to: Box): Markup {
  const [x1, y1, x2, y2] = [from.x + from.width, from.y + HEIGHT / 2, to.x, to.y + HEIGHT / 2];
  return markup`<path class="edge" data-ends="${from.id} ${to.id}" d="M${x1} ${y1}C${x1 + GAP / 2} ${y1} ${x2 - GAP / 2} ${y2} ${x2} ${y2}"/>`;
}

function node(name: string, { id, x, y, width }: Box, bean: BeanDescription, isMarked: boolean): Markup {
  return markup`<a href="${beanLink(name)}" data-id="${id}" class="bean${!bean.package && ' own'}${isMarked && ' marked'}"
    ><title>${name}: ${bean.resource}</title><rect x="${x}" y="${y}" width="${width}" height="${HEIGHT}" rx="5"
    /><text x="${x + PADDING}" y="${y + HEIGHT / 2}">${labelOf(name)}</text></a>`;
}
