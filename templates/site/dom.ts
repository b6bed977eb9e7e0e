/** An element that the site's template always has. */
export function part<Found extends HTMLElement>(selector: string, within: ParentNode = document): Found {
  return within.querySelector(selector) as Found;
}

export function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  element.append(...children);
  return element;
}

type Store = "localStorage" | "sessionStorage";

/** Browsers may refuse storage; the site then only forgets. */
export function recall(store: Store, key: string): string | undefined {
  try {
    return window[store].getItem(`pillar-${key}`) ?? undefined;
  } catch {
    return undefined;
  }
}

export function remember(store: Store, key: string, value: string | undefined): void {
  try {
    if (value === undefined) window[store].removeItem(`pillar-${key}`);
    else window[store].setItem(`pillar-${key}`, value);
  } catch {
    // See `recall`.
  }
}
