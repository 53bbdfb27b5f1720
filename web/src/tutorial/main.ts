/** `tutorial.js`: gives the tutorial and the manual the visitor's theme, and keeps the site for offline use. */

import { keepOffline } from "../offline/register";
import { chosenTheme, showTheme } from "../storage/theme";

showTheme(chosenTheme());
const site = (document.currentScript as HTMLScriptElement).src;
addEventListener("load", () => keepOffline(undefined, site));
