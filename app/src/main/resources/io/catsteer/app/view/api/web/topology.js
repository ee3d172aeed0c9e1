// Fetches the topology and gives each node a place, in a square about a thousand units wide.

import { getAll } from './api.js';

const SIZE = 1000;
const HIGHEST_LATITUDE = 85;
const TICKS = 200;

export async function loadTopology() {
  const items = await getAll('topology');
  const nodes = items.map((item) => ({ ...item, title: item.alias ?? item.name, neighbours: [] }));
  // Links name a node by its name, and explanations by its title.
  const byName = d3.index(nodes, (node) => node.name);
  const byTitle = new Map(nodes.map((node) => [node.title, node]));
  const links = nodes.flatMap((source) =>
    source.links.map((link) => ({ source, target: byName.get(link.to) })).filter((link) => link.target));
  links.forEach(({ source, target }) => source.neighbours.push(target));

  const located = nodes.filter((node) => 'longitude' in node);
  const projection = project(located);
  if (!projection || located.length < nodes.length) arrange(nodes, links);
  const order = new Intl.Collator('en', { numeric: true });
  return {
    nodes,
    links,
    byName,
    byTitle,
    headends: nodes.filter((node) => node.headend).map((node) => node.title).sort(order.compare),
    graticule: projection && d3.geoPath(projection)(d3.geoGraticule().step([5, 5])()),
    unplaced: projection ? nodes.length - located.length : nodes.length,
  };
}

/** Pins the nodes to their coordinates, unless those are all one point. */
function project(nodes) {
  const place = (node) => [node.longitude, Math.max(-HIGHEST_LATITUDE, Math.min(HIGHEST_LATITUDE, node.latitude))];
  const points = { type: 'MultiPoint', coordinates: nodes.map(place) };
  if (new Set(points.coordinates.map(String)).size < 2) return null;
  // Turning the globe keeps a network that spans the Pacific in one piece.
  const [[west], [east]] = d3.geoBounds(points);
  const middle = (west + east) / 2 + (west > east ? 180 : 0);
  const projection = d3.geoMercator().rotate([-middle, 0]).fitSize([SIZE, SIZE], points);
  for (const node of nodes) [node.x, node.y] = [node.fx, node.fy] = projection(place(node));
  return projection;
}

/** Lets the links pull the nodes that are not pinned into place. */
function arrange(nodes, links) {
  const loose = nodes.filter((node) => !('fx' in node));
  const spacing = SIZE / 4 / Math.sqrt(nodes.length);
  const simulation = d3.forceSimulation(nodes).stop().velocityDecay(0.2).alphaDecay(1 - 0.001 ** (1 / TICKS));
  simulation.force('link', d3.forceLink(links).distance(spacing));
  if (loose.length < nodes.length) {
    // A node with no links stays in this row, which crosses the middle of the map.
    loose.forEach((node, i) => Object.assign(node, { x: ((i + 1) * spacing) % SIZE, y: SIZE / 2 }));
  } else {
    simulation.force('charge', d3.forceManyBody().strength(-(spacing ** 2) / 2));
    simulation.force('x', d3.forceX().strength(0.02)).force('y', d3.forceY().strength(0.04));
  }
  simulation.tick(TICKS);
}
