// Puts the page together from what the daemon is: a controller, a reflector or a headend.

import { get } from './api.js';
import { byId, h, show } from './dom.js';
import { count } from './format.js';
import { keepLive } from './live.js';
import { refreshSteering } from './steering.js';
import { changes, lsps, peers, policies, routes } from './tables.js';

let arranged = false;

function arrange(status) {
  const steers = status.services > 0 && status.headends > 0;
  const main = document.querySelector('main');
  main.hidden = false;
  main.classList.toggle('without-services', !steers);
  byId('network').hidden = status.nodes === 0;
  for (const id of ['pickers', 'explanation', 'changes', 'zoom-paths']) byId(id).hidden = !steers;
  if (!arranged) byId('policies').open = byId('routes').open = !steers;
  arranged = true;

  const facts = [
    status['router-id'] && `router ID ${status['router-id']}`,
    status.nodes ? count(status.nodes, 'node') : 'no topology',
    status.headends && count(status.headends, 'headend'),
    status.services && count(status.services, 'service'),
  ];
  show(byId('summary'), facts.filter(Boolean).map((fact) => h('span', {}, fact)));
  return steers;
}

keepLive(async () => {
  const status = await get('status');
  const steers = arrange(status);
  const tables = [peers, changes, policies, routes, lsps].map((table) => table.refresh());
  await Promise.all([refreshSteering(status, steers), ...tables]);
});
