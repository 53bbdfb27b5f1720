// Turns a drawing on the page into a file that stands alone.

const PAINT = ["fill", "stroke", "stroke-width", "stroke-dasharray", "opacity"];
const TYPE = ["font-family", "font-size", "font-weight", "text-anchor", "dominant-baseline"];
const GEOMETRY = /^(d|r|c?[xy]|rx|width|height|transform)$/;

function copy(original: Element): Element {
  const element = document.createElementNS(original.namespaceURI, original.localName);
  const style = getComputedStyle(original);
  for (const { name, value } of original.attributes) if (GEOMETRY.test(name)) element.setAttribute(name, value);
  for (const name of original.localName === "text" ? [...PAINT, ...TYPE] : PAINT) {
    element.setAttribute(name, style.getPropertyValue(name));
  }
  for (const child of original.childNodes) element.append(child instanceof Element ? copy(child) : child.cloneNode());
  return element;
}

/** The whole of a canvas's drawing, whatever part is in view, in the colours that it has now. */
export function standaloneSvg(drawing: SVGGElement): string {
  const create = (name: string, attributes: Record<string, string>) => {
    const element = document.createElementNS(drawing.namespaceURI, name);
    for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, value);
    return element;
  };
  const { width = "0", height = "0" } = drawing.dataset;
  const svg = create("svg", { width, height, viewBox: `0 0 ${width} ${height}` });
  const fill = getComputedStyle(drawing.ownerSVGElement ?? drawing).backgroundColor;
  svg.append(create("rect", { width, height, fill }), ...[...drawing.children].map(copy));
  return new XMLSerializer().serializeToString(svg);
}
