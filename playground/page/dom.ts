export function byId<Found extends HTMLElement = HTMLElement>(id: string): Found {
  return document.getElementById(id) as Found;
}

export function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
  children: readonly (Node | string)[] = [],
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  for (const child of children) element.append(child);
  return element;
}

/** Replaces an element's children if they differ, and leaves the keyboard's focus at the same place among them. */
export function redraw(parent: HTMLElement, children: readonly HTMLElement[]): void {
  if (parent.innerHTML === children.map(({ outerHTML }) => outerHTML).join("")) return;
  const focused = [...parent.children].indexOf(document.activeElement as Element);
  parent.replaceChildren();
  for (const child of children) parent.append(child);
  children[focused]?.focus();
}

/** Margo's messages put code between backticks. */
export function withCode(message: string): (Node | string)[] {
  return message.split("`").map((part, at) => (at % 2 === 1 ? create("code", {}, [part]) : part));
}

export function listed(names: readonly string[]): string {
  return new Intl.ListFormat("en-GB").format(names);
}
