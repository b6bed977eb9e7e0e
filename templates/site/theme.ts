import { part, recall, remember } from "./dom.js";

const { dataset } = document.documentElement;
const systemIsDark = matchMedia("(prefers-color-scheme: dark)");

export function restoreTheme(): void {
  apply(recall("localStorage", "theme"));
}

export function setUpThemeButton(): void {
  const button = part(".bar .theme-button");
  const show = (): void => button.setAttribute("aria-pressed", String(isDark()));
  button.addEventListener("click", () => {
    // A reader who comes back to the system's theme follows the system again.
    const theme = isDark() !== systemIsDark.matches ? undefined : isDark() ? "light" : "dark";
    apply(theme);
    remember("localStorage", "theme", theme);
    show();
  });
  systemIsDark.addEventListener("change", show);
  // The back button may bring a page back as it was left.
  addEventListener("pageshow", ({ persisted }) => {
    if (persisted) restoreTheme();
    show();
  });
  show();
}

function apply(theme: string | undefined): void {
  if (theme) dataset.theme = theme;
  else delete dataset.theme;
}

function isDark(): boolean {
  return dataset.theme ? dataset.theme === "dark" : systemIsDark.matches;
}
