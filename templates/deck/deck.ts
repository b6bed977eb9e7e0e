import { fit } from "./fit.js";
import { listenToKeys, listenToSwipes } from "./input.js";

const find = (selector: string): HTMLElement => document.querySelector(selector) as HTMLElement;

const container = find(".deck-container");
/** As in deck.js, a slide inside another is a step of it. */
const steps = Array.from(container.querySelectorAll<HTMLElement>(".slide"));
const slides = steps.filter((step) => slideOf(step) === step);
/** The links count as many opening slides as the configuration says, though this template has one at most. */
const skipped = Math.max(0, Number(container.dataset.templateSlides) - 1);
let current = 0;

function slideOf(step: HTMLElement): HTMLElement {
  const outer = step.parentElement?.closest<HTMLElement>(".slide");
  return outer ? slideOf(outer) : step;
}

function show(wanted: number): void {
  current = Math.max(0, Math.min(wanted, steps.length - 1));
  const step = steps[current];
  if (!step) return;
  const slide = slideOf(step);
  steps.forEach((each, index) => {
    each.classList.toggle("deck-current", each === slide);
    each.classList.toggle("deck-later", index > current);
  });
  fit(slide);
  if (slide.classList.contains("too-long")) {
    slide.tabIndex = 0;
    slide.focus();
  }
  find(".deck-status").textContent = `${slides.indexOf(slide) + 1} / ${slides.length}`;
  find(".deck-progress").style.width = `${(100 * (current + 1)) / steps.length}%`;
  find(".deck-previous").toggleAttribute("disabled", current === 0);
  find(".deck-next").toggleAttribute("disabled", current === steps.length - 1);
}

function move(by: number): void {
  show(current + by);
  history.replaceState(null, "", `#slide-${current && current + skipped}`);
}

/** `#slide-N` names a slide, and any other id the slide that shows it. An unknown id changes nothing. */
function addressedStep(): number {
  const number = /^(?:#slide-(\d+))?$/.exec(location.hash);
  if (number) return Number(number[1] ?? 0) - skipped;
  const target = document.querySelector(":target") ?? document.getElementById(location.hash.slice(1));
  if (!target) return current;
  const holder = target.closest<HTMLElement>(".slide");
  if (holder) return steps.indexOf(holder);
  const following = steps.findIndex((step) => target.compareDocumentPosition(step) & Node.DOCUMENT_POSITION_FOLLOWING);
  return following < 0 ? steps.length : following;
}

function scale(): void {
  const { clientWidth, clientHeight } = document.documentElement;
  const factor = Math.min(clientWidth / container.offsetWidth, clientHeight / container.offsetHeight);
  container.style.setProperty("--scale", String(factor));
}

document.documentElement.classList.add("deck-running");
slides.forEach((slide, index) => {
  slide.dataset.number = String(index + 1);
});
scale();
show(addressedStep());

listenToKeys(move);
listenToSwipes(move);
find(".deck-previous").addEventListener("click", () => move(-1));
find(".deck-next").addEventListener("click", () => move(1));
addEventListener("resize", scale);
addEventListener("hashchange", () => show(addressedStep()));
// `:target` is known only now.
addEventListener("load", () => show(addressedStep()));
// A picture has no size until it has loaded.
container.addEventListener("load", () => show(current), true);
addEventListener("beforeprint", () => slides.forEach(fit));
