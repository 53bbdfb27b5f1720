/** Styles for a shadow root. They are constructed, since a strict Content Security Policy forbids `<style>`. */

export function sheetOf(css: string): CSSStyleSheet {
  const sheet = new CSSStyleSheet();
  // A `rem` is the host page's, which may be of any size.
  sheet.replaceSync(css.replace(/(?<=\d)rem\b/g, "em"));
  return sheet;
}

export function adopt(root: ShadowRoot, sheet: CSSStyleSheet): void {
  if (!root.adoptedStyleSheets.includes(sheet)) root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheet];
}
