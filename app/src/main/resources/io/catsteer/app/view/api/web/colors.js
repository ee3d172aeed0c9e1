// Load runs from green to red, so paths keep to other hues.

const PATHS = ['#2f6fed', '#a445e0', '#0aa5c2', '#e0479e', '#5346c9', '#8c6a54', '#6aa8ff', '#c79bf2'];
const NO_LOAD = '#8d98aa';

const byLoad = d3
  .scaleLinear([0, 0.4, 0.7, 1], ['#15935a', '#58b947', '#f2b01e', '#dc2626'])
  .clamp(true);

export const loadGradient = `linear-gradient(to right, ${d3.ticks(0, 1, 10).map(byLoad)})`;

export const isOut = (instance) => ['unavailable', 'drained'].includes(instance.state);

export const loadColor = (instance) =>
  instance.load === undefined || isOut(instance) ? NO_LOAD : byLoad(instance.load);

/** Takes an instance's place in its service. */
export const instanceColor = (index) => PATHS[index % PATHS.length];

/** Returns the instances that have traffic, each with a colour that it keeps if there are enough. */
export function chosen(instances) {
  const used = instances.filter((instance) => instance.weight > 0);
  const ranked = instances.length <= PATHS.length ? instances : used;
  return used.map((instance) => ({ ...instance, color: instanceColor(ranked.indexOf(instance)) }));
}
