// Refreshes the page, one round at a time, and says when the daemon is gone or wants a token.

import { hasToken, Refusal, setToken } from './api.js';
import { byId, show } from './dom.js';
import { clock } from './format.js';

const PAUSE_MS = 1000;
const LONGEST_PAUSE_MS = 5000;

let asked = false;
let wake = () => {};
let lastAnswer;

/** Starts the next round at once, since the user has asked for something. */
export function refreshNow() {
  asked = true;
  wake();
}

export async function keepLive(refresh) {
  document.addEventListener('visibilitychange', refreshNow);
  byId('sign-in').addEventListener('submit', (event) => {
    event.preventDefault();
    setToken(byId('token').value.trim());
    byId('token').value = '';
    refreshNow();
  });
  for (;;) {
    asked = false;
    const start = performance.now();
    await refresh().then(answered, failed);
    if (!asked) await pause(performance.now() - start);
  }
}

/** A slow daemon is asked less often, and nobody asks for a page that is not being looked at. */
function pause(took) {
  return new Promise((resolve) => {
    wake = resolve;
    if (!document.hidden && byId('sign-in').hidden) {
      setTimeout(resolve, Math.min(PAUSE_MS + 4 * took, LONGEST_PAUSE_MS));
    }
  });
}

function answered() {
  lastAnswer = Date.now();
  setState('Live', 'good', '');
}

function failed(error) {
  if (error.needsToken) {
    setState('Locked', 'warn', '');
    document.querySelector('main').hidden = byId('pickers').hidden = true;
    byId('sign-in').hidden = false;
    show(byId('refusal'), hasToken() && error.message);
    byId('token').focus();
  } else {
    const cause = error instanceof Refusal ? `The daemon says: ${error.message}.` : 'The daemon does not answer.';
    const age = lastAnswer ? ` This is how things stood at ${clock(lastAnswer)}.` : '';
    setState('Offline', 'bad', `${cause}${age} Trying again.`);
    console.warn(error);
  }
}

function setState(word, tone, trouble) {
  show(byId('link'), word);
  byId('link').className = tone;
  show(byId('trouble'), trouble);
  byId('trouble').hidden = !trouble;
  byId('sign-in').hidden = true;
  document.querySelector('main').classList.toggle('stale', Boolean(trouble));
}
