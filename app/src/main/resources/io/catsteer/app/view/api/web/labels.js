// Writes as many of the nodes' names as fit, each on the side that covers nothing.

const HEIGHT = 16;
const MOST_CHARACTERS = 32;
const MOST_LABELS = 60;

const ruler = document.createElement('canvas').getContext('2d');

const overlap = (a, b) => a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;

/** Takes labels in order of importance. A `strong` one is written even where it has no room. */
export function drawLabels(layer, labels, at, { width, height }) {
  const inView = (box) => box.x >= 0 && box.y >= 0 && box.x + box.width <= width && box.y + box.height <= height;
  const visible = labels
    .map((label) => ({ ...label, mark: square(at(label.node), label.radius) }))
    .filter((label) => inView(label.mark));
  // In a crowd, plain names would hide the network itself.
  const wanted = visible.length > MOST_LABELS ? visible.filter((label) => label.strong) : visible;
  const taken = wanted.map((label) => label.mark);
  const placed = [];
  for (const label of wanted) {
    const text = shortened(label.node.title) + (label.detail ?? '');
    const font = `${label.strong ? '600 13px' : '12px'} system-ui, sans-serif`;
    ruler.font = font;
    const boxes = around(label.mark, ruler.measureText(text).width);
    const sides = d3.sort(boxes.filter(inView), (box) => crossings(box, label.node, at));
    const free = sides.find((box) => !taken.some((other) => overlap(box, other)));
    const box = free ?? (label.strong && sides[0]);
    if (box) {
      taken.push(box);
      placed.push({ ...box, text, font, strong: label.strong });
    }
  }
  layer
    .selectAll('text')
    .data(placed)
    .join('text')
    .classed('strong', (label) => label.strong)
    .style('font', (label) => label.font)
    .attr('x', (label) => label.x)
    .attr('y', (label) => label.y + 0.75 * HEIGHT)
    .text((label) => label.text);
}

/** Returns how much a node's own links run through a box, by points along the start of each. */
function crossings(box, node, at) {
  const [x, y] = at(node);
  return d3.sum(node.neighbours, (neighbour) => {
    const [toX, toY] = at(neighbour);
    const length = Math.hypot(toX - x, toY - y);
    const points = d3.range(0, Math.min(length, box.width + HEIGHT), HEIGHT / 2)
      .map((along) => [x + ((toX - x) * along) / length, y + ((toY - y) * along) / length]);
    return points.filter((point) => overlap(box, square(point, 1))).length;
  });
}

const square = ([x, y], radius) => ({ x: x - radius, y: y - radius, width: 2 * radius, height: 2 * radius });

const shortened = (text) => (text.length > MOST_CHARACTERS ? `${text.slice(0, MOST_CHARACTERS - 6)}…${text.slice(-5)}` : text);

/** Returns the boxes beside a mark, above and below it, and at its corners. */
function around(mark, width) {
  const gap = 3;
  const [left, right] = [mark.x - width, mark.x + mark.width];
  const [above, below] = [mark.y - HEIGHT, mark.y + mark.height];
  const centred = (left + right) / 2;
  const level = (above + below) / 2;
  return [
    [right + gap, level], [left - gap, level], [centred, above - 1], [centred, below + 1],
    [right, below - gap], [right, above + gap], [left, above + gap], [left, below - gap],
  ].map(([x, y]) => ({ x, y, width, height: HEIGHT }));
}
