// The page loads nothing, so its style and its script travel inside it.

export const STYLE = `
:root {
  color-scheme: light dark;
  --page: #f6f7f5; --card: #fff; --text: #1d2420; --muted: #5c665f; --line: #d9ded9; --edge: #8a958d;
  --accent: #1d6b45; --good: #dcf1e3; --bad: #fbe0dc; --bad-text: #9c2318; --plain: #eceeec; --mark: #ffe9a3;
  --mono: 12px ui-monospace, Menlo, 'DejaVu Sans Mono', Consolas, monospace;
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #141816; --card: #1c211e; --text: #e4e9e5; --muted: #9ba69e; --line: #333b36; --edge: #77837a;
    --accent: #7fd3a4; --good: #1e3a2b; --bad: #4a211d; --bad-text: #ffb1a8; --plain: #2a302c; --mark: #5c4a0e;
  }
}
* { box-sizing: border-box; }
html { scroll-padding-top: 72px; }
body { margin: 0; background: var(--page); color: var(--text); font: 14px/1.5 system-ui, sans-serif; }
header {
  position: sticky; top: 0; z-index: 2; display: flex; flex-wrap: wrap; gap: 8px 24px; align-items: center;
  padding: 10px 24px; background: var(--card); border-bottom: 1px solid var(--line);
}
h1 { margin: 0; font-size: 17px; overflow-wrap: anywhere; }
h2 { margin: 28px 0 8px; font-size: 16px; }
nav { display: flex; flex-wrap: wrap; gap: 4px 16px; }
nav a { text-decoration: none; }
form { flex: 1 1 260px; text-align: right; }
input {
  width: 100%; max-width: 380px; padding: 6px 10px; font: inherit; color: inherit;
  background: var(--page); border: 1px solid var(--edge); border-radius: 6px;
}
main { padding: 0 24px 48px; }
p { margin: 8px 0; }
a { color: var(--accent); }
code { font: var(--mono); }
code, td, .cards { overflow-wrap: anywhere; }
.muted { color: var(--muted); font-size: 13px; font-weight: normal; }
.badge { padding: 1px 8px; border-radius: 10px; font-size: 12px; font-weight: 600; white-space: nowrap; background: var(--plain); }
.badge.good { background: var(--good); color: var(--accent); }
.badge.bad { background: var(--bad); color: var(--bad-text); }
.cards { display: grid; grid-template-columns: repeat(auto-fill, minmax(230px, 1fr)); gap: 8px; margin: 0; padding: 0; list-style: none; }
.cards li, .rows, .graph { background: var(--card); border: 1px solid var(--line); border-radius: 8px; }
.cards li { padding: 8px 12px; }
.cards li > :first-child { display: flex; justify-content: space-between; align-items: center; gap: 8px; }
.rows, .graph { max-height: 560px; overflow: auto; }
table { width: 100%; min-width: 640px; border-collapse: collapse; table-layout: fixed; }
th { position: sticky; top: 0; background: var(--plain); font-size: 13px; text-align: left; }
th, td { padding: 6px 12px; vertical-align: top; }
th:first-child { width: 38%; }
#conditions th:nth-child(2) { width: 100px; }
#properties th:nth-child(2) { width: 22%; }
tr + tr td { border-top: 1px solid var(--line); }
.chip {
  display: inline-block; margin: 2px 6px 2px 0; padding: 3px 9px; font: var(--mono); color: var(--text); text-decoration: none;
  background: var(--plain); border: 1px solid var(--edge); border-radius: 5px; overflow-wrap: anywhere;
}
.chip.own { background: var(--good); }
.chip.marked { background: var(--mark); }
svg { display: block; margin: auto; }
marker path { fill: var(--edge); }
.edge { fill: none; stroke: var(--edge); marker-end: url(#arrow); }
.dense .edge { stroke-opacity: .3; }
svg .edge.lit { stroke: var(--accent); stroke-opacity: 1; stroke-width: 2; }
.bean rect { fill: var(--plain); stroke: var(--edge); }
.bean.own rect { fill: var(--good); }
.bean.marked rect { fill: var(--mark); }
.bean:hover rect, .bean:focus rect { stroke: var(--accent); stroke-width: 2; }
.bean text { font: var(--mono); fill: var(--text); dominant-baseline: central; }
`;

/** The page works without it. It adds search as you type, and lights up the edges of the bean under the pointer. */
export const SCRIPT = `
const input = document.querySelector('input');
const results = document.querySelector('#results');
let timer, searching;

async function search() {
  searching?.abort();
  const { signal } = (searching = new AbortController());
  const query = '?' + new URLSearchParams({ q: input.value });
  try {
    const response = await fetch(query + '&results', { signal });
    if (!response.ok) throw new Error('the status is ' + response.status);
    results.innerHTML = await response.text();
    history.replaceState(null, '', query);
    showMarked();
  } catch (error) {
    if (!signal.aborted) results.textContent = 'The search failed: ' + error.message;
  }
}

function showMarked() {
  const graph = results.querySelector('.graph');
  const box = graph?.querySelector('.marked rect')?.getBBox();
  if (box) graph.scrollTo(box.x + (box.width - graph.clientWidth) / 2, box.y + (box.height - graph.clientHeight) / 2);
}

function light({ target }) {
  const id = target.closest('[data-id]')?.dataset.id;
  for (const edge of results.querySelectorAll('.lit')) edge.classList.remove('lit');
  if (id) for (const edge of results.querySelectorAll('[data-ends~="' + id + '"]')) edge.classList.add('lit');
}

input.addEventListener('input', () => {
  clearTimeout(timer);
  timer = setTimeout(search, 120);
});
results.addEventListener('mouseover', light);
results.addEventListener('focusin', light);
showMarked();
`;
