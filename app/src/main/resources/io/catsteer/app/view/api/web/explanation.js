// Why a headend sends a service's traffic where it does.

import { loadColor } from './colors.js';
import { confirmationView, lspView } from './confirmation.js';
import { h } from './dom.js';
import { clock, count, duration, milliseconds, percent } from './format.js';

const MOST_NAMED_PEERS = 3;

/** `used` are the instances with traffic, and `paths` the candidate paths that carry the decision. */
export function explanationView(explanation, used, paths) {
  const unused = explanation.instances.filter((instance) => instance.weight === 0);
  const held = explanation['held-back'];
  const reasons = [...new Set(used.map((instance) => instance.reason))];
  const common = used.length > 1 && reasons.length === 1 && reasons[0];
  return [
    heading(explanation, used, common, paths),
    ...used.map((instance) => instanceView(instance, !common && instance.reason)),
    ...d3.sort(unused, (each) => each['network-delay-ms']).map((each) => instanceView(each, each.reason)),
    held && heldBack(held),
    ...(explanation.warnings ?? []).map((text) => h('p', { class: 'warn' }, `Warning: ${text}.`)),
  ];
}

function heading(explanation, used, commonReason, paths) {
  const choice = `${used.length} of ${count(explanation.instances.length, 'instance')}`;
  return h('div', {},
    h('p', { class: 'faint since' }, `since ${clock(explanation['changed-at'])}`),
    h('h2', {}, explanation.service, h('span', { class: 'faint' }, ' from '), explanation.headend),
    explanation.advertised
      ? [
          h('div', { class: 'split' },
            used.map((each) => h('i', { style: { flexGrow: each.share * 100, background: each.color } }))),
          h('p', { class: 'faint' }, `${choice} ${commonReason || 'chosen'}.`),
          ...paths.map(delivery),
        ]
      : h('p', { class: 'bad' }, 'Withdrawn, as no instance is usable.'));
}

function delivery(path) {
  const start = `The ${path.role} path`;
  if (path.reason) return h('p', { class: 'warn' }, `${start} is withdrawn: ${path.reason}.`);
  if (!path.peers) return h('p', { class: 'faint' }, `${start} goes by PCEP, and its LSP is `, lspView(path.lsp), '.');
  const sent = path.peers.filter((peer) => peer.sent);
  if (sent.length > 0) {
    const taken = path.confirmation && [', and is ', confirmationView(path.confirmation)];
    return h('p', { class: 'faint' }, `${start} was sent to ${named(sent)}`, taken, '.');
  }
  const reasons = d3.groups(path.peers, (peer) => peer.reason).map(([why, peers]) => `${named(peers)}: ${why}`);
  return h('p', { class: 'warn' }, `${start} has reached no peer (${reasons.join('; ') || 'there is none'}).`);
}

const named = (peers) =>
  peers.length > MOST_NAMED_PEERS ? count(peers.length, 'peer') : peers.map((each) => each.peer).join(', ');

function heldBack(held) {
  const shares = Object.entries(held.shares).map(([name, share]) => `${name} ${percent(share)}`);
  const due = 'due-in-s' in held ? `, due in ${duration(held['due-in-s'])}` : '';
  return h('p', { class: 'warn held' }, `Held back: a change to ${shares.join(', ')}; ${held.reason}${due}.`);
}

function instanceView(instance, reason) {
  const fact = (label, key, format) =>
    key in instance && h('div', {}, h('dt', {}, label), h('dd', {}, format(instance[key])));
  const dot = h('i', { style: { background: loadColor(instance) } });
  return h('div', { class: `instance ${instance.weight > 0 ? 'used' : 'unused'}` },
    h('h3', {},
      h('i', { style: { background: instance.color ?? '' } }),
      h('span', { class: 'name' }, instance.name),
      h('span', { class: 'faint' }, `at ${instance.egress}`),
      instance.state !== 'available' && h('span', { class: 'warn' }, instance.state),
      h('span', { class: 'share' }, h('small', { class: 'faint' }, 'share '), percent(instance.share))),
    h('dl', {},
      fact('network', 'network-delay-ms', milliseconds),
      fact('load', 'load', (load) => [dot, percent(load)]),
      fact('service', 'service-delay-ms', milliseconds),
      fact('report', 'report-age-s', (age) => `${duration(age)} ago`),
      instance.weight > 0 && fact('weight', 'weight', String)),
    reason && h('p', { class: instance.eligible ? 'faint' : 'bad' }, reason),
    instance.weight > 0 && instance.segments &&
      h('p', {},
        h('span', { class: 'faint' }, 'segments '),
        h('span', { class: 'mono' }, instance.segments.join(' ')),
        instance.waypoints.length > 1 && h('span', { class: 'faint' }, ` by ${instance.waypoints.join(', ')}`)));
}
