/** The folder that `element.js` came from, and the client that all elements of a page share. */

import wasm from "bundle:core";
import { createClient } from "../client/client";
import { trustedUrl } from "../client/trusted";
import { createAsker } from "../share/request";

const script = document.currentScript as HTMLScriptElement | null;

/** Nothing when the script was inlined or bundled, so that no folder is known. */
export const site = script?.src || undefined;

const beside = (file: string) => new URL(file, site ?? document.baseURI);

/** With a script element, since only that needs no CORS. */
function runExtended(): Promise<unknown> {
  return new Promise((onload, onerror) => {
    const properties = { src: trustedUrl(beside("extended.js")), nonce: script?.nonce, onload, onerror };
    document.head.append(Object.assign(document.createElement("script"), properties));
  });
}

const ask = createClient({ wasm, workerUrl: () => beside("worker.js"), runExtended });

export const { askAbout, answer, findFaults } = createAsker(ask);
