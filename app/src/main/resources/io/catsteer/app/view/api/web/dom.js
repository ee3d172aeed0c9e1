// Builds elements. A string always becomes a text node, so no name is ever read as markup.

export const byId = (id) => document.getElementById(id);

/** Children that are null, undefined, false or empty are left out. */
export function h(tag, { style, ...attributes }, ...children) {
  const element = document.createElement(tag);
  Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, value));
  Object.assign(element.style, style);
  element.append(...present(children));
  return element;
}

/** Gives a parent these children, changing only what differs, so that selected text stays so. */
export function show(parent, ...children) {
  const wanted = present(children);
  wanted.forEach((child, i) => {
    const old = parent.childNodes[i];
    if (!old) parent.append(child);
    else if (!old.isEqualNode(child)) update(old, child);
  });
  while (parent.childNodes.length > wanted.length) parent.lastChild.remove();
}

function update(old, fresh) {
  if (old instanceof Text || old.nodeName !== fresh.nodeName || attributes(old) !== attributes(fresh)) {
    old.replaceWith(fresh);
  } else {
    old.style.cssText = fresh.style.cssText;
    show(old, ...fresh.childNodes);
  }
}

const attributes = (element) =>
  element
    .getAttributeNames()
    .filter((name) => name !== 'style')
    .map((name) => `${name}=${element.getAttribute(name)}`)
    .join();

const present = (children) =>
  children
    .flat(Infinity)
    .filter((child) => child || child === 0)
    .map((child) => (child instanceof Node ? child : new Text(child)));
