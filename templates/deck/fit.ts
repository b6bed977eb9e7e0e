const SMALLEST_SLIDE = 0.4;
const SMALLEST_CODE = 0.6;
const STEP = 0.04;

/** Shrinks what does not fit. Past the smallest size, code wraps and a slide scrolls, so nothing is cut off. */
export function fit(slide: HTMLElement): void {
  const listings = Array.from(slide.querySelectorAll("pre"));
  slide.classList.remove("too-long");
  const fits = shrink(slide, SMALLEST_SLIDE, () => {
    for (const listing of listings) fitCode(listing);
    return slide.scrollHeight <= slide.clientHeight && slide.scrollWidth <= slide.clientWidth;
  });
  slide.classList.toggle("too-long", !fits);
}

function fitCode(listing: HTMLElement): void {
  listing.classList.remove("too-wide");
  const fits = shrink(listing, SMALLEST_CODE, () => listing.scrollWidth <= listing.clientWidth);
  listing.classList.toggle("too-wide", !fits);
}

function shrink(element: HTMLElement, smallest: number, fits: () => boolean): boolean {
  for (let steps = 0; 1 - steps * STEP > smallest - STEP / 2; steps++) {
    element.style.setProperty("--fit", (1 - steps * STEP).toFixed(2));
    if (fits()) return true;
  }
  return false;
}
