// A list of the API as a table in a <details>. It fetches one page, and only while it is open.

import { complaint, get } from './api.js';
import { byId, h, show } from './dom.js';
import { number } from './format.js';
import { refreshNow } from './live.js';

/** A column is [heading, cell(item), class]; a filter is [query parameter, hint]. `onPage` sees each reply. */
export function pagedTable({ list, title, empty, size, columns, filter, onPage }) {
  const panel = byId(list);
  const total = h('span', { class: 'faint' });
  const rows = h('div', { class: 'rows' });
  const range = h('span', { class: 'faint' });
  const back = h('button', { 'aria-label': 'Previous page' }, '‹');
  const next = h('button', { 'aria-label': 'Next page' }, '›');
  const field = filter && h('input', { type: 'search', placeholder: filter[1], 'aria-label': filter[1] });
  const controls = h('div', { class: 'controls', hidden: '' }, field, range, back, next);
  panel.append(h('summary', {}, title, ' ', total), controls, rows);

  let offset = 0;
  let query = {};
  function turnTo(first) {
    offset = Math.max(0, first);
    refreshNow();
  }
  back.onclick = () => turnTo(offset - size);
  next.onclick = () => turnTo(offset + size);
  panel.ontoggle = refreshNow;
  field?.addEventListener('change', () => {
    query = field.value.trim() ? { [filter[0]]: field.value.trim() } : {};
    turnTo(0);
  });

  function render(page) {
    const filtered = Object.keys(query).length > 0;
    const end = page.offset + page.items.length;
    const head = ([heading, , style]) => h('th', { class: style === 'number' ? style : '' }, heading);
    const cell = (item, [heading, content, style = '']) => h('td', { class: style, 'data-heading': heading }, content(item));
    onPage?.(page);
    show(total, number(page.total));
    show(range, page.total > 0 && `${number(page.offset + 1)}–${number(end)}`);
    back.disabled = page.offset === 0;
    next.disabled = end >= page.total;
    controls.hidden = !filtered && page.total <= size;
    show(rows, page.total === 0
      ? h('p', { class: 'note' }, filtered ? 'Nothing matches.' : empty)
      : h('table', {},
          h('thead', {}, h('tr', {}, columns.map(head))),
          h('tbody', {}, page.items.map((item) => h('tr', {}, columns.map((column) => cell(item, column)))))));
  }

  async function refresh() {
    if (!panel.open || panel.hidden) return show(total);
    try {
      const page = await get(list, { ...query, offset, limit: size });
      if (page.offset > 0 && page.items.length === 0) turnTo(Math.floor((page.total - 1) / size) * size);
      else render(page);
    } catch (error) {
      show(rows, h('p', { class: 'note' }, complaint(error)));
    }
  }

  return { refresh };
}
