// Puts the page together from what the daemon is: a controller, a reflector or a headend.

import { get } from './api.js';
import { byId, h, show } from './dom.js';
import { count } from './format.js';
import { keepLive } from './live.js';
import { overview } from './overview.js';
import { chosenService, refreshSteering } from './steering.js';
import { changes, lsps, peers, policies, routes } from './tables.js';

let arranged = false;

function arrange(status) {
  const steers = status.services > 0 && status.headends > 0;
  const onOverview = steers && chosenService() === null;
  const onService = steers && !onOverview;
  const main = document.querySelector('main');
  main.hidden = false;
  main.classList.toggle('without-services', !steers);
  byId('network').hidden = status.nodes === 0 || onOverview;
  for (const id of ['pickers', 'changes']) byId(id).hidden = !steers;
  for (const id of ['totals', 'overview']) byId(id).hidden = !onOverview;
  for (const id of ['from', 'explanation', 'zoom-paths']) byId(id).hidden = !onService;
  byId('home').ariaCurrent = onOverview ? 'page' : null;
  if (!arranged) byId('policies').open = byId('routes').open = !steers;
  arranged = true;

  const facts = [
    status['router-id'] && `router ID ${status['router-id']}`,
    status.nodes ? count(status.nodes, 'node') : 'no topology',
    status.headends && count(status.headends, 'headend'),
    status.services && count(status.services, 'service'),
  ];
  show(byId('summary'), facts.filter(Boolean).map((fact) => h('span', {}, fact)));
  return onService;
}

keepLive(async () => {
  const status = await get('status');
  const onService = arrange(status);
  const tables = [overview, peers, changes, policies, routes, lsps].map((table) => table.refresh());
  await Promise.all([refreshSteering(status, onService), ...tables]);
});
