/** `embed.js`: gives the element of `embed.html` the page's link, and passes its results to the page around it. */

const element = document.querySelector("bit-proof") as HTMLElement;

for (const [name, value] of new URLSearchParams(location.search)) {
  if (name === "theme" || name === "readonly") element.setAttribute(name, value);
}

const follow = () => element.setAttribute("link", location.hash);
addEventListener("hashchange", follow);
follow();

// Any site may embed this page, and learns only what was typed in its own frame.
element.addEventListener("bitproof-result", (event) => {
  if (parent !== window) parent.postMessage({ type: event.type, ...(event as CustomEvent).detail }, "*");
});

export {};
