import type { BeanDescription } from '../introspection/beans-endpoint.js';
import { cellsOf, type Graph } from './graph-layout.js';
import { type Markup, markup } from './markup.js';

// In pixels. The labels are in a monospaced font, so their width follows from their length.
const CHARACTER = 7.3;
const PADDING = 10;
const HEIGHT = 24;
const ROW = 34;
const GAP = 64;
const MARGIN = 16;
const LONGEST_LABEL = 40;
/** With more edges than this they are drawn faintly, until a bean is pointed at. */
const MOST_PLAIN_EDGES = 120;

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
  const cells = [...cellsOf(graph)];
  const widths: number[] = [];
  for (const [name, { column }] of cells)
    widths[column] = Math.max(widths[column] ?? 0, Math.ceil(labelOf(name).length * CHARACTER) + 2 * PADDING);
  const lefts = [MARGIN];
  for (const width of widths) lefts.push(lefts.at(-1)! + width + GAP);
  const boxes = new Map(
    cells.map(([name, { column, row }], id): [string, Box] => [
      name,
      { id, x: lefts[column]!, y: MARGIN + row * ROW, width: widths[column]! },
    ]),
  );
  const edges = [...graph].flatMap(([name, targets]) =>
    targets.map((target) => edge(boxes.get(name)!, boxes.get(target)!)),
  );
  const lastRow = cells.at(-1)?.[1].row ?? 0;
  return markup`<svg width="${lefts.at(-1)! - GAP + MARGIN}" height="${lastRow * ROW + HEIGHT + 2 * MARGIN}"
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
  const bend = (x: number, y: number, endY: number): string =>
    `C${x + GAP / 2} ${y} ${x + GAP / 2} ${endY} ${x + GAP} ${endY}`;
  // An edge that passes other columns runs between two rows, so that it never seems to touch a bean on the way.
  const lane = y2 + (y1 > y2 ? ROW : -ROW) / 2;
  const path = x2 - x1 === GAP ? bend(x1, y1, y2) : `${bend(x1, y1, lane)}H${x2 - GAP}${bend(x2 - GAP, lane, y2)}`;
  return markup`<path class="edge" data-ends="${from.id} ${to.id}" d="M${x1} ${y1}${path}"/>`;
}

function node(name: string, { id, x, y, width }: Box, bean: BeanDescription, isMarked: boolean): Markup {
  return markup`<a href="${beanLink(name)}" data-id="${id}" class="bean${!bean.package && ' own'}${isMarked && ' marked'}"
    ><title>${name}: ${bean.resource}</title><rect x="${x}" y="${y}" width="${width}" height="${HEIGHT}" rx="5"
    /><text x="${x + PADDING}" y="${y + HEIGHT / 2}">${labelOf(name)}</text></a>`;
}
