/** `embed.js`: gives the element of `embed.html` the page's link, and passes its results to the page around it. */

import { chosenTheme, showTheme } from "../storage/theme";

const element = document.querySelector("bit-proof") as HTMLElement;
const parameters = new URLSearchParams(location.search);

const theme = parameters.get("theme") ?? chosenTheme();
showTheme(theme);
if (theme) element.setAttribute("theme", theme);

const readOnly = parameters.get("readonly");
if (readOnly !== null) element.setAttribute("readonly", readOnly);

const follow = () => element.setAttribute("link", location.hash);
addEventListener("hashchange", follow);
follow();

// Any site may embed this page. It learns only what was typed in its own frames: browsers keep their storage apart.
element.addEventListener("bitproof-result", (event) => {
  if (parent !== window) parent.postMessage({ type: event.type, ...(event as CustomEvent).detail }, "*");
});
