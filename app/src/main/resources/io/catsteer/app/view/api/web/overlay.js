// What one decision adds to the map: its headend, the sites and the chosen paths.

import { isOut, loadColor } from './colors.js';
import { percent } from './format.js';

const SITE_RADIUS = 11;
const diamond = d3.symbol(d3.symbolSquare, 170)();
const slice = d3.arc().innerRadius(0).outerRadius(SITE_RADIUS);

/** Returns its `labels`, the nodes that its paths `reach`, and the way to `draw` it. */
export function overlay(steering, topology) {
  const origin = steering && topology.byTitle.get(steering.headend);
  const origins = origin ? [origin] : [];
  const sites = d3
    .groups(steering?.instances ?? [], (instance) => topology.byTitle.get(instance.egress))
    .filter(([node]) => node);
  const strands = steering ? strandsOf(steering.used, topology) : [];
  const isSite = (node) => sites.some(([site]) => site === node);
  const slices = sites.flatMap(([node, instances]) =>
    d3.pie().value(1)(instances).map((arc) => ({ ...arc, node })));

  function draw(layers, at) {
    layers.paths
      .selectAll('line')
      .data(strands)
      .join('line')
      .attr('stroke', (strand) => strand.color)
      .attr('stroke-width', (strand) => strand.width)
      .each(function ({ ends, offset }) {
        const [[x1, y1], [x2, y2]] = ends.map(at);
        const shift = offset / (Math.hypot(x2 - x1, y2 - y1) || 1);
        d3.select(this)
          .attr('x1', x1).attr('y1', y1).attr('x2', x2).attr('y2', y2)
          .attr('transform', `translate(${(y1 - y2) * shift},${(x2 - x1) * shift})`);
      });
    layers.sites
      .selectAll('path')
      .data(slices)
      .join('path')
      .attr('d', slice)
      .attr('transform', (arc) => `translate(${at(arc.node)})`)
      .style('fill', (arc) => loadColor(arc.data));
    layers.origins
      .selectAll('path')
      .data(origins)
      .join('path')
      .attr('class', 'origin')
      .attr('d', diamond)
      .attr('transform', (node) => `translate(${at(node)}) rotate(45) scale(${isSite(node) ? 0.7 : 1})`);
  }

  const strong = (node, detail) => ({ node, detail, radius: SITE_RADIUS, strong: true });
  return {
    draw,
    reach: [...new Set([...origins, ...strands.flatMap((strand) => strand.ends)])],
    labels: [
      ...origins.filter((node) => !isSite(node)).map((node) => strong(node)),
      ...sites.map(([node, instances]) => strong(node, siteText(instances))),
    ],
  };
}

function siteText(instances) {
  const states = instances.map((each) => (isOut(each) ? each.state : 'load' in each && `load ${percent(each.load)}`));
  const known = states.filter(Boolean);
  return known.length > 0 && known.length <= 3 ? ` · ${known.join(' / ').replace(/(?<=% \/ )load /g, '')}` : '';
}

/** Returns a line for each link of each path. Those that share a link lie side by side. */
function strandsOf(used, topology) {
  const strands = used
    .flatMap((instance) =>
      (instance.links ?? []).map((link) => ({
        key: JSON.stringify(d3.sort(link)),
        ends: d3.sort(link).map((name) => topology.byName.get(name)),
        color: instance.color,
        width: 2 + 7 * instance.share,
      })))
    .filter((strand) => strand.ends.every(Boolean));
  for (const bundle of d3.group(strands, (strand) => strand.key).values()) {
    let edge = -d3.sum(bundle, (strand) => strand.width) / 2;
    for (const strand of bundle) {
      strand.offset = edge + strand.width / 2;
      edge += strand.width;
    }
  }
  return strands;
}
