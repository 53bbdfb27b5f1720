/** Styles that load with their view. They are constructed, since a strict Content Security Policy forbids `<style>`. */

export function sheetOf(css: string, { isEmbedded } = { isEmbedded: true }): CSSStyleSheet {
  const sheet = new CSSStyleSheet();
  // In an element, a `rem` is the host page's, which may be of any size.
  sheet.replaceSync(isEmbedded ? css.replace(/(?<=\d)rem\b/g, "em") : css);
  return sheet;
}

export function adopt(root: ShadowRoot | Document, sheet: CSSStyleSheet): void {
  if (!root.adoptedStyleSheets.includes(sheet)) root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheet];
}
