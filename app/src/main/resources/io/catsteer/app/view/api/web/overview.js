// Which services are in trouble, worst first, and the totals above them.

import { loadColor, isOut } from './colors.js';
import { byId, h, show } from './dom.js';
import { count, number, percent } from './format.js';
import { pagedTable } from './paged-table.js';

const MOST_SITES = 8;

/** In the order in which they rank a service: the key in `totals`, its tone, and its words. */
const TOTALS = [
  ['headends-without-path', 'bad', 'Headends with no path'],
  ['overloaded', 'bad', 'Overloaded sites'],
  ['unavailable', 'warn', 'Unavailable sites'],
  ['silent', 'warn', 'Silent sites'],
  ['unconfirmed', 'warn', 'Paths not confirmed'],
  ['peers-down', 'bad', 'Peers down'],
];

function showTotals({ totals }) {
  show(byId('totals'), TOTALS.map(([key, tone, words]) =>
    h('div', { class: `panel ${totals[key] > 0 ? tone : 'calm'}`, id: `total-${key}` },
      h('dt', {}, words),
      h('dd', {}, number(totals[key])))));
}

/** The link opens on a headend that has no path, if there is one. */
function link(service) {
  const choice = new URLSearchParams({ service: service.name });
  if (service['first-without-path']) choice.set('headend', service['first-without-path']);
  return h('a', { href: `#${choice}` }, service.name);
}

function troubles(service) {
  const pill = (tone, text) => h('span', { class: `pill ${tone}` }, text);
  const sites = (tone, word, test) => {
    const names = service.instances.filter(test).map((instance) => instance.name);
    return names.length > 0 && pill(tone, `${names.length > 2 ? count(names.length, 'site') : names.join(', ')} ${word}`);
  };
  const pathless = service['headends-without-path'];
  const found = [
    pathless > 0 && pill('bad', `no path at ${number(pathless)} of ${count(service.headends, 'headend')}`),
    sites('bad', 'overloaded', (instance) => instance.overloaded),
    ...['unavailable', 'silent'].map((state) => sites('warn', state, (instance) => instance.state === state)),
    service.unconfirmed > 0 && pill('warn', `${count(service.unconfirmed, 'path')} not confirmed`),
    ...['draining', 'drained'].map((state) => sites('faint', state, (instance) => instance.state === state)),
  ].filter(Boolean);
  return found.length > 0 ? found : pill('good', 'healthy');
}

function gauge(instance) {
  const known = 'load' in instance && !isOut(instance) && instance.state !== 'silent';
  const fill = { width: percent(known ? Math.min(instance.load, 1) : 0), background: loadColor(instance) };
  return h('span', { class: 'gauge', title: `${instance.name}: ${instance.state}, share ${percent(instance.share)}` },
    h('span', { class: 'faint' }, instance.name),
    h('span', {}, known ? percent(instance.load) : '–'),
    h('i', {}, h('i', { style: fill })));
}

function gauges({ instances }) {
  const hidden = instances.length - MOST_SITES;
  const shown = hidden > 0 ? d3.sort(instances, (each) => -(each.load ?? 0)).slice(0, MOST_SITES) : instances;
  return h('div', { class: 'gauges' }, shown.map(gauge), hidden > 0 && h('span', { class: 'faint' }, `${number(hidden)} more`));
}

export const overview = pagedTable({
  list: 'overview',
  title: 'Services, worst first',
  empty: 'There are no services.',
  size: 10,
  onPage: showTotals,
  columns: [
    ['Service', link, 'words'],
    ['State', troubles, 'words'],
    ['Load by site', gauges, 'wide'],
  ],
});
