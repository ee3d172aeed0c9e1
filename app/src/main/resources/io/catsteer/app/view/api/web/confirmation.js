// What a headend has reported of a path that it was sent.

import { h } from './dom.js';

const TONES = { active: 'good', standby: 'faint', invalid: 'bad', 'not-confirmed': 'warn' };

/** A headend that sends no reports at all is not at fault, so its paths are grey. */
export function confirmationView({ state, reason, reporting }) {
  const tone = reporting === false ? 'faint' : TONES[state];
  return h('span', { class: `confirmation ${tone}` }, state.replace('-', ' '), state !== 'active' && reason && ` (${reason})`);
}

export function lspView({ state, reason }) {
  return h('span', { class: `confirmation ${['up', 'active'].includes(state) ? 'good' : 'warn'}` }, state, reason && ` (${reason})`);
}
