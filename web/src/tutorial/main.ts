/** `tutorial.js`: gives the tutorial the visitor's theme, and keeps the site for offline use. */

import { keepOffline } from "../offline/register";
import { chosenTheme, showTheme } from "../storage/theme";

showTheme(chosenTheme());
addEventListener("load", () => keepOffline());
