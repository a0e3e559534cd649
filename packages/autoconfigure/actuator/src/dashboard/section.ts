import { type Content, type Markup, markup } from './markup.js';

export type Tone = 'good' | 'bad' | 'plain';

interface Heading {
  readonly id: string;
  readonly title: string;
  readonly count: Content;
}

/** Without content it says that the search found nothing. */
export function section({ id, title, count }: Heading, content: Markup | false): Markup {
  return markup`<section id="${id}"><h2>${title} <span class="muted">${count}</span></h2>
    ${content || markup`<p class="muted">Nothing matches.</p>`}</section>`;
}

export function table(headings: readonly string[], rows: readonly (readonly Content[])[]): Markup | false {
  return (
    rows.length > 0 &&
    markup`<div class="rows"><table><thead><tr>${headings.map((heading) => markup`<th>${heading}</th>`)}</tr></thead>
    <tbody>${rows.map((cells) => markup`<tr>${cells.map((cell) => markup`<td>${cell}</td>`)}</tr>`)}</tbody></table></div>`
  );
}

export function badge(text: string, tone: Tone): Markup {
  return markup`<span class="badge ${tone}">${text}</span>`;
}
