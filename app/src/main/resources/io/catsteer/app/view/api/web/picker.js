// A text field that offers the names which contain what is typed.

import { h, show } from './dom.js';
import { number } from './format.js';

export const MOST_OPTIONS = 30;

export class Picker {
  #input;
  #list;
  #find;
  #onChoose;
  #chosen = '';
  #found = { names: [], total: 0 };
  #active = 0;
  #search;

  /** `find(text)` gives, or promises, the first matching `names` and their `total`. */
  constructor(input, find, onChoose) {
    this.#input = input;
    this.#find = find;
    this.#onChoose = onChoose;
    this.#list = h('ul', { id: `${input.id}-options`, role: 'listbox', tabindex: -1, hidden: '' });
    input.after(this.#list);
    Object.assign(input, { role: 'combobox', ariaExpanded: false, autocomplete: 'off', spellcheck: false });
    input.setAttribute('aria-controls', this.#list.id);

    input.addEventListener('focus', () => {
      input.value = '';
      this.#offer();
    });
    input.addEventListener('input', () => this.#offer());
    input.addEventListener('blur', () => this.#close());
    input.addEventListener('keydown', (event) => this.#press(event));
    this.#list.addEventListener('mousedown', (event) => {
      event.preventDefault();
      this.#choose(this.#found.names[event.target.dataset.index]);
    });
  }

  setChosen(name) {
    this.#chosen = name;
    this.#input.placeholder = name || 'Find one';
    if (document.activeElement !== this.#input) this.#input.value = name;
  }

  #offer() {
    const search = Promise.resolve(this.#find(this.#input.value.trim()))
      .catch(() => ({ names: [], total: 0 }))
      .then((found) => {
        if (search !== this.#search) return;
        this.#found = found;
        this.#highlight(Math.max(0, found.names.indexOf(this.#chosen)));
      });
    this.#search = search;
  }

  #highlight(active) {
    const { names, total } = this.#found;
    const id = (index) => `${this.#list.id}-${index}`;
    this.#active = active;
    show(
      this.#list,
      names.map((name, i) =>
        h('li', { id: id(i), role: 'option', 'data-index': i, 'aria-selected': i === active }, name)),
      total === 0 && h('li', { class: 'faint' }, 'Nothing matches'),
      total > names.length && h('li', { class: 'faint' }, `${number(total - names.length)} more: type to narrow`),
    );
    this.#list.hidden = false;
    this.#list.children[active].scrollIntoView({ block: 'nearest' });
    this.#input.ariaExpanded = true;
    this.#input.setAttribute('aria-activedescendant', id(active));
  }

  async #press(event) {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    const size = this.#found.names.length;
    if (step && size > 0) {
      event.preventDefault();
      this.#highlight((this.#active + step + size) % size);
    } else if (event.key === 'Enter') {
      await this.#search;
      this.#choose(this.#found.names[this.#active]);
    } else if (event.key === 'Escape') {
      this.#input.blur();
    }
  }

  #choose(name) {
    if (name === undefined) return;
    this.#chosen = name;
    this.#input.blur();
    this.#onChoose(name);
  }

  #close() {
    this.#search = null;
    this.#list.hidden = true;
    this.#input.ariaExpanded = false;
    this.#input.value = this.#chosen;
  }
}
