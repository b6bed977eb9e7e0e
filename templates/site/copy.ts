import { create } from "./dom.js";

const CONFIRMATION_MILLISECONDS = 1800;

export function addCopyButtons(): void {
  const { copy = "", copied = "" } = document.body.dataset;
  for (const pre of document.querySelectorAll<HTMLElement>("div.code > pre")) {
    const button = create("button", copy);
    button.type = "button";
    button.className = "copy";
    button.setAttribute("aria-live", "polite");
    button.addEventListener("click", async () => {
      if (!(await copyCode(pre))) return;
      button.textContent = copied;
      setTimeout(() => button.replaceChildren(copy), CONFIRMATION_MILLISECONDS);
    });
    pre.after(button);
  }
}

async function copyCode(pre: HTMLElement): Promise<boolean> {
  const bare = pre.cloneNode(true) as HTMLElement;
  for (const number of bare.querySelectorAll(".line-number")) number.remove();
  try {
    await navigator.clipboard.writeText(bare.textContent ?? "");
    return true;
  } catch {
    // A page served over plain HTTP has no clipboard. If this fails too, the code is at least left selected.
    getSelection()?.selectAllChildren(pre);
    return document.execCommand("copy");
  }
}
