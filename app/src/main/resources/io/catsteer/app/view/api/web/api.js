// Requests to the daemon. The token goes in a header, and lasts as long as the tab.

const TOKEN = 'catsteer-token';
const TIMEOUT_MS = 15_000;

/** A reply that says no. Any other failure of `get` means that there was no reply. */
export class Refusal extends Error {
  constructor(status, message) {
    super(message);
    this.status = status;
  }

  get needsToken() {
    return this.status === 401 || this.status === 403;
  }
}

export const hasToken = () => sessionStorage.getItem(TOKEN) !== null;

export const setToken = (token) => sessionStorage.setItem(TOKEN, token);

export async function get(path, query = {}) {
  const response = await fetch(`v1/${path}?${new URLSearchParams(query)}`, {
    headers: hasToken() ? { Authorization: `Bearer ${sessionStorage.getItem(TOKEN)}` } : {},
    signal: AbortSignal.timeout(TIMEOUT_MS),
  });
  const body = await response.json();
  if (!response.ok) throw new Refusal(response.status, body.error);
  return body;
}

export async function getAll(path) {
  const items = [];
  for (;;) {
    const page = await get(path, { offset: items.length, limit: 5000 });
    items.push(...page.items);
    if (items.length >= page.total) return items;
  }
}

/** Returns the text of an error that is about what the user asked for, and throws any other. */
export function complaint(error) {
  if (error.status === 400 || error.status === 404) return error.message;
  throw error;
}
