// The service and headend in view. The choice is in the URL's fragment, so a link can carry it.

import { complaint, get } from './api.js';
import { chosen } from './colors.js';
import { byId, h, show } from './dom.js';
import { explanationView } from './explanation.js';
import { refreshNow } from './live.js';
import { TopologyMap } from './map.js';
import { MOST_OPTIONS, Picker } from './picker.js';
import { loadTopology } from './topology.js';

let topology;

const choice = () => new URLSearchParams(location.hash.slice(1));

function choose(key, name) {
  const next = choice();
  next.set(key, name);
  location.hash = next;
}

async function findServices(search, limit = MOST_OPTIONS) {
  const page = await get('services', { search, limit });
  return { names: page.items.map((service) => service.name), total: page.total };
}

function findHeadends(search) {
  const names = (topology?.headends ?? []).filter((name) => name.toLowerCase().includes(search.toLowerCase()));
  return { names: names.slice(0, MOST_OPTIONS), total: names.length };
}

const services = new Picker(byId('service'), findServices, (name) => choose('service', name));
const headends = new Picker(byId('headend'), findHeadends, (name) => choose('headend', name));
const map = new TopologyMap(byId('map'), (name) => choose('headend', name));
addEventListener('hashchange', refreshNow);

export async function refreshSteering(status, steers) {
  const revision = `${status['started-at']} ${status['topology-revision']}`;
  if (topology?.revision !== revision) {
    topology = { revision, ...(await loadTopology()) };
    map.setTopology(topology);
  }
  map.setSteering(steers ? await explain() : null);
}

async function explain() {
  const service = choice().get('service') ?? (await findServices('', 1)).names[0];
  const headend = choice().get('headend') ?? topology.headends[0];
  services.setChosen(service);
  headends.setChosen(headend);
  try {
    const [explanation, paths] = await Promise.all([
      get(`services/${encodeURIComponent(service)}/explain`, { headend }),
      get('policies', { service, headend, source: 'service' }),
    ]);
    const used = chosen(explanation.instances);
    show(byId('explanation'), explanationView(explanation, used, paths.items));
    return { headend: explanation.headend, instances: explanation.instances, used };
  } catch (error) {
    show(byId('explanation'), h('p', { class: 'bad' }, complaint(error)));
    return null;
  }
}
