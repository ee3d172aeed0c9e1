// The service and headend in view. The choice is in the URL's fragment, so a link can carry it.

import { complaint, get } from './api.js';
import { chosen } from './colors.js';
import { byId, h, show } from './dom.js';
import { explanationView } from './explanation.js';
import { showHistory } from './history.js';
import { refreshNow } from './live.js';
import { TopologyMap } from './map.js';
import { MOST_OPTIONS, Picker } from './picker.js';
import { loadTopology } from './topology.js';

let topology;

const choice = () => new URLSearchParams(location.hash.slice(1));

/** Returns null for the overview. */
export const chosenService = () => choice().get('service');

function choose(key, name) {
  const next = choice();
  next.set(key, name);
  location.hash = next;
}

async function findServices(search) {
  const page = await get('services', { search, limit: MOST_OPTIONS });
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

export async function refreshSteering(status, onService) {
  const revision = `${status['started-at']} ${status['topology-revision']}`;
  if (topology?.revision !== revision) {
    topology = { revision, ...(await loadTopology()) };
    map.setTopology(topology);
  }
  const service = onService ? chosenService() : null;
  services.setChosen(service ?? '');
  const steering = service === null ? null : await explain(service);
  map.setSteering(steering);
  showHistory(steering?.history);
}

async function explain(service) {
  const headend = choice().get('headend') ?? topology.headends[0];
  headends.setChosen(headend);
  try {
    const [explanation, paths, history] = await Promise.all([
      get(`services/${encodeURIComponent(service)}/explain`, { headend }),
      get('policies', { service, headend, source: 'service' }),
      get(`services/${encodeURIComponent(service)}/history`),
    ]);
    const used = chosen(explanation.instances);
    show(byId('explanation'), explanationView(explanation, used, paths.items));
    return { headend: explanation.headend, instances: explanation.instances, used, history };
  } catch (error) {
    show(byId('explanation'), h('p', { class: 'bad' }, complaint(error)));
    return null;
  }
}
