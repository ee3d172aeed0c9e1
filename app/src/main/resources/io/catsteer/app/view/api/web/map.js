// The topology, with zoom and pan. Marks and labels keep their size at every scale.

import { loadGradient } from './colors.js';
import { byId, show } from './dom.js';
import { count } from './format.js';
import { drawLabels } from './labels.js';
import { overlay } from './overlay.js';

const MARGIN = 36;
const CROWDED = 150;

export class TopologyMap {
  #svg;
  #layers = {};
  #zoom = d3.zoom().scaleExtent([0.02, 2000]);
  #topology = { nodes: [] };
  #overlay = overlay(null);
  #onHeadend;
  /** Which nodes to keep in view as things change, until the user moves the map. */
  #following = () => this.#topology.nodes;

  constructor(element, onHeadend) {
    this.#svg = d3.select(element);
    this.#onHeadend = onHeadend;
    for (const name of ['graticule', 'links']) this.#layers[name] = this.#svg.append('path').classed(name, true);
    for (const name of ['nodes', 'paths', 'sites', 'origins', 'labels']) {
      this.#layers[name] = this.#svg.append('g').classed(name, true);
    }
    this.#svg.call(this.#zoom.on('zoom', (event) => {
      if (event.sourceEvent) this.#following = null;
      this.#draw();
    }));
    new ResizeObserver(() => this.#reframe()).observe(element);

    byId('zoom-in').onclick = () => this.#scaleBy(1.6);
    byId('zoom-out').onclick = () => this.#scaleBy(1 / 1.6);
    byId('zoom-all').onclick = () => this.#follow(() => this.#topology.nodes);
    byId('zoom-paths').onclick = () =>
      this.#follow(() => (this.#overlay.reach.length > 1 ? this.#overlay.reach : this.#topology.nodes));
    document.querySelector('#legend .scale').style.background = loadGradient;
  }

  setTopology(topology) {
    this.#topology = topology;
    this.#overlay = overlay(null);
    const { nodes, links, graticule, unplaced } = topology;
    this.#layers.graticule.attr('d', graticule);
    this.#layers.links.attr('d', links.map(({ source: a, target: b }) => `M${a.x},${a.y}L${b.x},${b.y}`).join(''));
    this.#layers.nodes
      .selectAll('circle')
      .data(nodes)
      .join((enter) => enter.append('circle').call((circle) => circle.append('title')))
      .attr('r', (node) => (nodes.length > CROWDED ? 1.8 : 3.5) + (node.headend ? 1 : 0))
      .classed('headend', (node) => node.headend)
      .on('click', (event, node) => node.headend && this.#onHeadend(node.title))
      .select('title')
      .text((node) => [node.title, node['router-id'], node.headend && 'headend'].filter(Boolean).join(' · '));
    show(byId('unplaced'), unplaced > 0 && `${count(unplaced, 'node')} placed by links, not coordinates`);
    this.#reframe();
  }

  /** Takes a headend with its `instances` and those `used`, or null. */
  setSteering(steering) {
    this.#overlay = overlay(steering, this.#topology);
    this.#reframe();
  }

  #scaleBy(factor) {
    this.#following = null;
    this.#svg.call(this.#zoom.scaleBy, factor);
  }

  #follow(nodes) {
    this.#following = nodes;
    this.#reframe();
  }

  #reframe() {
    const nodes = this.#following?.() ?? [];
    const { width, height } = this.#svg.node().getBoundingClientRect();
    if (nodes.length === 0 || Math.min(width, height) <= 2 * MARGIN) return this.#draw();
    const [left, right] = d3.extent(nodes, (node) => node.x);
    const [top, bottom] = d3.extent(nodes, (node) => node.y);
    const scale = Math.min((width - 2 * MARGIN) / (right - left || 1), (height - 2 * MARGIN) / (bottom - top || 1));
    const view = d3.zoomIdentity
      .translate(width / 2, height / 2)
      .scale(scale)
      .translate(-(left + right) / 2, -(top + bottom) / 2);
    this.#svg.call(this.#zoom.transform, view);
  }

  #draw() {
    const view = d3.zoomTransform(this.#svg.node());
    const at = (node) => view.apply([node.x, node.y]);
    const layers = this.#layers;
    layers.graticule.attr('transform', view);
    layers.links.attr('transform', view);
    layers.nodes.selectAll('circle').attr('cx', (node) => at(node)[0]).attr('cy', (node) => at(node)[1]);
    this.#overlay.draw(layers, at);

    const marked = this.#overlay.labels;
    const rest = this.#topology.nodes.filter((node) => !marked.some((label) => label.node === node));
    const plain = d3.sort(rest, (node) => -node.neighbours.length).map((node) => ({ node, radius: 4 }));
    drawLabels(layers.labels, [...marked, ...plain], at, this.#svg.node().getBoundingClientRect());
  }
}
