import { part } from "./dom.js";

/** A section is the one being read once its heading has risen into this top share of the window. */
const READING_LINE = 0.25;

export function setUpSidebar(): void {
  const sidebar = part("#site_contents");
  const close = (): void => void sidebar.togglePopover?.(false);
  const showPlace = (): void => reveal(sidebar, [...sidebar.querySelectorAll<HTMLElement>("[aria-current]")].pop());
  sidebar.addEventListener("toggle", showPlace);
  sidebar.addEventListener("click", ({ target }) => (target as Element).closest("a") && close());
  // The menu button goes when the window widens, and the open drawer must go with it.
  addEventListener("resize", () => part(".bar .menu-button").offsetWidth === 0 && close());
  showPlace();
  followReader(sidebar, showPlace);
}

function reveal(sidebar: HTMLElement, link: HTMLElement | undefined): void {
  if (!link) return;
  const offset = link.offsetTop - sidebar.scrollTop;
  if (offset < 0 || offset > sidebar.clientHeight - 2 * link.offsetHeight)
    sidebar.scrollTop = link.offsetTop - sidebar.clientHeight / 3;
}

function followReader(sidebar: HTMLElement, onMove: () => void): void {
  const sections = [...sidebar.querySelectorAll<HTMLAnchorElement>('a[href^="#"]')].flatMap((link) => {
    const heading = document.getElementById(decodeURIComponent(link.hash.slice(1)));
    return heading ? [{ link, top: (): number => heading.getBoundingClientRect().top }] : [];
  });
  let marked: HTMLElement | undefined;
  const mark = (): void => {
    // The last sections may be too short ever to reach the line.
    const atEnd = scrollY > 0 && scrollY + innerHeight >= document.documentElement.scrollHeight - 1;
    const passed = sections.filter(({ top }) => top() < innerHeight * (atEnd ? 1 : READING_LINE));
    const asked = passed.find(({ link, top }) => link.hash === location.hash && top() > 0);
    const link = (asked ?? passed.pop())?.link;
    if (link === marked) return;
    marked?.removeAttribute("aria-current");
    link?.setAttribute("aria-current", "location");
    marked = link;
    onMove();
  };
  for (const event of ["scroll", "hashchange", "load"]) addEventListener(event, mark, { passive: true });
}
