// A service's last hour: load and share by instance, with a mark at each change.

import { instanceColor } from './colors.js';
import { byId, h, show } from './dom.js';
import { clock, count, percent } from './format.js';

const MARGIN = { top: 12, right: 30, bottom: 22, left: 48 };
const SHORTEST_SPAN_MS = 60_000;
/** How near the pointer must be to a change's mark, in pixels, to have it named. */
const REACH = 6;

let history;
/** The time under the pointer, or undefined for the latest. */
let pointed;

const plots = [
  { svg: d3.select('#load-plot'), top: highestLoad, marks: loadLines },
  { svg: d3.select('#share-plot'), top: () => 1, marks: shareAreas },
];
for (const plot of plots) {
  for (const name of ['x', 'y', 'series', 'changes']) plot[name] = plot.svg.append('g').classed(name, true);
  plot.cursor = plot.svg.append('line').classed('cursor', true);
  plot.svg.on('pointermove', (event) => point(plot.time?.invert(d3.pointer(event)[0])));
  plot.svg.on('pointerleave', () => point(undefined));
}
new ResizeObserver(draw).observe(byId('history'));

/** Takes the reply of the API, or null. */
export function showHistory(reply) {
  history = reply;
  draw();
}

function point(time) {
  pointed = time;
  draw();
}

function draw() {
  byId('history').hidden = !history?.times.length;
  if (byId('history').hidden) return;
  const sample = pointed ? d3.bisectCenter(history.times, pointed) : history.times.length - 1;
  plots.forEach((plot) => drawPlot(plot, history.times[sample]));
  showReadout(sample, plots[0].time);
}

function drawPlot(plot, cursorTime) {
  const { width, height } = plot.svg.node().getBoundingClientRect();
  const [right, bottom] = [width - MARGIN.right, height - MARGIN.bottom];
  const end = d3.max([history.times.at(-1), ...history.changes.map(timeOf)]);
  const x = d3.scaleTime([Math.min(history.times[0], end - SHORTEST_SPAN_MS), end], [MARGIN.left, right]);
  const y = d3.scaleLinear([0, plot.top()], [bottom, MARGIN.top]).nice(4);
  const seconds = x.domain()[1] - x.domain()[0] < 10 * SHORTEST_SPAN_MS;
  plot.time = x;
  plot.x
    .attr('transform', `translate(0,${bottom})`)
    .call(d3.axisBottom(x).ticks(width / 130).tickFormat(d3.timeFormat(seconds ? '%H:%M:%S' : '%H:%M')).tickSizeOuter(0));
  plot.y
    .attr('transform', `translate(${MARGIN.left},0)`)
    .call(d3.axisLeft(y).ticks(4).tickFormat(percent).tickSize(MARGIN.left - right));
  plot.series
    .selectAll('path')
    .data(plot.marks((value, i) => x(history.times[i]), y))
    .join('path')
    .attr('d', (shape) => shape)
    .attr('color', (shape, i) => instanceColor(i));
  // Many lines would hide the plot, so the marks then stand alone above it.
  const foot = history.changes.length * 2 * REACH < right - MARGIN.left ? bottom : MARGIN.top;
  plot.changes
    .selectAll('path')
    .data(history.changes.filter((change) => x(timeOf(change)) >= MARGIN.left))
    .join('path')
    .attr('d', (change) => `M${x(timeOf(change))},${foot}V${MARGIN.top - 3}l-3,-6h6l-3,6`);
  plot.cursor
    .attr('visibility', pointed ? null : 'hidden')
    .attr('x1', x(cursorTime)).attr('x2', x(cursorTime)).attr('y1', MARGIN.top).attr('y2', bottom);
}

const timeOf = (change) => Date.parse(change.at);

function highestLoad() {
  return d3.max([1, ...history.instances.map((instance) => d3.max(instance.load))]);
}

/** A line has a gap where its instance reported no load. */
function loadLines(x, y) {
  const line = d3.line(x, y).defined((load) => load !== null);
  return history.instances.map((instance) => line(instance.load));
}

function shareAreas(x, y) {
  const stack = d3.stack().keys(history.instances).value((sample, instance) => instance.share[sample] ?? 0);
  const area = d3.area(x, ([low]) => y(low), ([, high]) => y(high)).curve(d3.curveStepAfter);
  return stack(d3.range(history.times.length)).map((layer) => area(layer));
}

function showReadout(sample, x) {
  const figure = (label, value) => value !== null && ` ${label} ${percent(value)}`;
  show(byId('readout'),
    h('span', { class: 'faint' }, clock(history.times[sample])),
    history.instances.map((instance, i) =>
      h('span', {},
        h('i', { style: { background: instanceColor(i) } }),
        instance.name,
        h('span', { class: 'faint' }, figure('load', instance.load[sample]), figure('share', instance.share[sample])))));
  const distance = (change) => Math.abs(x(timeOf(change)) - x(pointed));
  const near = pointed && d3.least(history.changes.filter((change) => distance(change) <= REACH), distance);
  show(byId('marked'), near
    ? `▾ ${clock(near.at)}: ${near.cause} (${count(near.headends, 'headend')})`
    : `▾ marks a change of paths or weights; point at one for its cause`);
}
