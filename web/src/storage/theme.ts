/** The theme that the visitor chose in the playground, which all pages of the site follow. */

import { recall, remember } from "./local";

/** `light`, `dark`, or empty for the system's. */
export function chosenTheme(): string {
  return recall("theme") ?? "";
}

export function chooseTheme(theme: string): void {
  remember("theme", theme);
}

export function showTheme(theme: string): void {
  document.documentElement.dataset.theme = theme;
}
