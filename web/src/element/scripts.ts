/** The files beside the script that is running now. */

import { trustedUrl } from "../client/trusted";

const script = document.currentScript as HTMLScriptElement | null;

/** Nothing when the script was inlined or bundled, so that no folder is known. */
export const site = script?.src || undefined;

export const beside = (file: string) => new URL(file, site ?? document.baseURI);

/** With a script element, since only that needs no CORS. */
export function runScript(file: string): Promise<unknown> {
  return new Promise((onload, onerror) => {
    const properties = { src: trustedUrl(beside(file)), nonce: script?.nonce, onload, onerror };
    document.head.append(Object.assign(document.createElement("script"), properties));
  });
}
