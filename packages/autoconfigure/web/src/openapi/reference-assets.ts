// The reference page's style and script. They are part of the page, so it loads nothing from anywhere.
import { createHash } from 'node:crypto';

export const REFERENCE_STYLE = `
:root { color-scheme: light dark; --line: #8884; --soft: #8881; --dim: light-dark(#5b6470, #a3adba); --accent: light-dark(#1d7a46, #6fd39a) }
* { box-sizing: border-box }
body { margin: 0; font: 15px/1.5 system-ui, sans-serif; display: grid; grid-template-columns: 17rem minmax(0, 56rem) }
nav { position: sticky; top: 0; height: 100vh; overflow: auto; padding: 1.5rem; border-right: 1px solid var(--line) }
nav h2 { margin: 1.2rem 0 .3rem; font-size: .8rem; text-transform: uppercase; letter-spacing: .05em; color: var(--dim) }
nav a { display: block; padding: .15rem 0; color: inherit; text-decoration: none; overflow-wrap: anywhere }
main { padding: 1.5rem 2rem 4rem }
a { color: var(--accent) }
h1 { margin: 0 } h1 small, .dim { color: var(--dim); font-weight: 400; font-size: .9rem }
h3 { margin: 0; font-size: 1.05rem; overflow-wrap: anywhere } h4 { margin: 1rem 0 .3rem }
code, pre, textarea { font-family: ui-monospace, monospace; font-size: .92em }
section { margin: 1rem 0; padding: 1rem 1.25rem; border: 1px solid var(--line); border-radius: .5rem }
.method { display: inline-block; min-width: 4.2em; padding: .1em .4em; border-radius: .25rem; font: 700 .72rem/1.6 system-ui; text-align: center; color: #fff; background: #5b6470 }
.get { background: #1d7a46 } .post { background: #1f62b8 } .put, .patch { background: #9a5b00 } .delete { background: #b3261e }
table { width: 100%; border-collapse: collapse } td { padding: .3rem .75rem .3rem 0; border-top: 1px solid var(--line); vertical-align: top }
td:first-child { width: 30% }
details { margin-top: 1rem } summary { cursor: pointer; color: var(--accent); font-weight: 600 }
label { display: grid; grid-template-columns: 30% 1fr; margin: .5rem 0 }
input, textarea, button { padding: .35rem .5rem; border: 1px solid var(--line); border-radius: .25rem; min-width: 0 }
button { padding-inline: 1.2rem; font: inherit; color: #fff; background: #1d7a46; cursor: pointer }
pre { margin: .75rem 0 0; padding: .75rem; max-height: 24rem; overflow: auto; border-radius: .25rem; background: var(--soft) } pre:empty { display: none }
@media (max-width: 50rem) { body { display: block } nav { display: none } main { padding: 1rem } }
`;

export const REFERENCE_SCRIPT = `
addEventListener('submit', async (event) => {
  event.preventDefault();
  const form = event.target;
  const output = form.querySelector('pre');
  const { method, type } = form.dataset;
  const query = new URLSearchParams();
  const headers = {};
  let path = form.dataset.path;
  let body;
  for (const { name, value, files, dataset } of form.querySelectorAll('[data-in]')) {
    if (value === '') continue;
    if (dataset.in === 'path') path = path.replace('{' + name + '}', encodeURIComponent(value));
    if (dataset.in === 'query') query.append(name, value);
    if (dataset.in === 'header') headers[name] = value;
    if (dataset.in === 'body') [body, headers['content-type']] = [value, type];
    if (dataset.in === 'field') body ??= type.startsWith('multipart') ? new FormData() : new URLSearchParams();
    if (dataset.in === 'field') for (const each of files ?? [value]) body.append(name, each);
  }
  form.call?.abort();
  const { signal } = (form.call = new AbortController());
  try {
    const response = await fetch(path + (query.size ? '?' + query : ''), { method, headers, body, signal });
    const status = response.status + ' ' + response.statusText + '\\n\\n';
    const reader = response.body?.pipeThrough(new TextDecoderStream()).getReader();
    let text = '';
    output.textContent = status;
    for (let step; reader && !(step = await reader.read()).done; ) output.textContent = status + (text += step.value);
    if (text && /[/+]json/.test(response.headers.get('content-type'))) {
      output.textContent = status + JSON.stringify(JSON.parse(text), null, 2);
    }
  } catch (error) {
    if (!signal.aborted) output.textContent = String(error);
  }
});
`;

const hashOf = (text: string): string => `'sha256-${createHash('sha256').update(text).digest('base64')}'`;

export const REFERENCE_POLICY = `default-src 'none'; connect-src 'self'; img-src data:; style-src ${hashOf(REFERENCE_STYLE)}; script-src ${hashOf(REFERENCE_SCRIPT)}`;
