// Figures as people read them.

export const number = (value) => value?.toLocaleString('en');

export const count = (value, noun) => `${number(value)} ${noun}${value === 1 ? '' : 's'}`;

export const percent = (fraction) => `${Math.round(fraction * 100)}%`;

export const milliseconds = (value) => `${Number(value.toPrecision(3))} ms`;

export const clock = (instant) => new Date(instant).toLocaleTimeString('en-GB');

export function duration(seconds) {
  const units = [[86_400, 'd'], [3600, 'h'], [60, 'min']];
  const [size, unit] = units.find(([size]) => seconds >= 2 * size) ?? [1, 's'];
  return `${Math.floor(seconds / size)} ${unit}`;
}
