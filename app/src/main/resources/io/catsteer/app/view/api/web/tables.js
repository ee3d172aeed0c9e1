// The columns of each list.

import { confirmationView, lspView } from './confirmation.js';
import { h } from './dom.js';
import { clock, duration, number } from './format.js';
import { pagedTable } from './paged-table.js';

const toned = (tone, text) => h('span', { class: tone }, text);

function peerState(peer) {
  const error = peer['last-error'];
  return peer.state === 'established'
    ? [toned('good', peer.state), toned('faint', ` for ${duration(peer['uptime-s'])}${error ? `; earlier, ${error}` : ''}`)]
    : toned('bad', error ? `${peer.state}: ${error}` : peer.state);
}

const segment = (each) => each.label ?? each.sid ?? each.node ?? `type ${each.type}`;

const segmentLists = (path) =>
  path['segment-lists']?.map((list) => `${list.weight ?? 1} × ${list.segments.map(segment).join(' ')}`).join('\n');

function outcome(path) {
  if (path.state) return [toned(path.state === 'active' ? 'good' : 'warn', path.state), path.reason && `: ${path.reason}`];
  if (path.reason) return toned('warn', path.reason);
  if (!path.peers) return ['by PCEP; ', lspView(path.lsp)];
  const sent = path.peers.filter((peer) => peer.sent).length;
  return sent > 0
    ? [`sent to ${sent} of ${path.peers.length}`, path.confirmation && ['; ', confirmationView(path.confirmation)]]
    : toned('warn', `not sent: ${[...new Set(path.peers.map((peer) => peer.reason))].join('; ') || 'no peers'}`);
}

export const peers = pagedTable({
  list: 'peers',
  title: 'Peers',
  empty: 'No peer is configured.',
  size: 10,
  filter: ['address', 'Address'],
  columns: [
    ['Peer', (peer) => peer.name],
    ['Protocol', (peer) => `${peer.protocol.toUpperCase()}${peer.as ? `, AS ${peer.as}` : ''}`],
    ['State', peerState, 'words'],
    ['Received', (peer) => number(peer['routes-received']), 'number'],
    ['Sent', (peer) => number(peer['routes-sent']), 'number'],
  ],
});

export const changes = pagedTable({
  list: 'changes',
  title: 'Recent changes',
  empty: 'Nothing has changed yet.',
  size: 4,
  columns: [
    ['Time', (change) => clock(change.at)],
    ['Service', (change) => change.service],
    ['Cause', (change) => change.cause, 'words'],
    ['Headends', (change) => number(change.headends), 'number'],
  ],
});

export const policies = pagedTable({
  list: 'policies',
  title: 'Candidate paths',
  empty: 'None is originated here, and none has come for this router.',
  size: 10,
  filter: ['name', 'Name'],
  columns: [
    ['Name', (path) => path.name],
    ['Source', (path) => path.source],
    ['Headend', (path) => path.headend],
    ['Color', (path) => path.color, 'number'],
    ['Endpoint', (path) => path.endpoint],
    ['CS-ID', (path) => path['cs-id']],
    ['Weight × segments', segmentLists, 'mono'],
    ['State', outcome, 'words'],
  ],
});

export const routes = pagedTable({
  list: 'routes',
  title: 'BGP routes',
  empty: 'There are no routes.',
  size: 10,
  filter: ['color', 'Color'],
  columns: [
    ['Family', (route) => route.family],
    ['Route', (route) => route.nlri, 'words'],
    ['From', (route) => route.peer],
    ['Route targets', (route) => route['route-targets']?.join('\n')],
    ['Weight × segments', segmentLists, 'mono'],
    ['State', (route) => [route.best && 'best', route.stale && 'stale', route['not-used']].filter(Boolean).join(', '), 'words'],
  ],
});

export const lsps = pagedTable({
  list: 'lsps',
  title: 'PCEP LSPs',
  empty: 'There are no LSPs.',
  size: 10,
  filter: ['name', 'Name'],
  columns: [
    ['Name', (lsp) => lsp.name],
    ['PCC', (lsp) => lsp.headend ?? lsp.pcc],
    ['Color', (lsp) => lsp.color, 'number'],
    ['Endpoint', (lsp) => lsp.endpoint],
    ['Instance', (lsp) => lsp.instance],
    ['Segments', (lsp) => lsp.segments.join(' '), 'mono'],
    ['State', (lsp) => [lsp.state, lsp['last-error'], lsp.note].filter(Boolean).join('; '), 'words'],
  ],
});
