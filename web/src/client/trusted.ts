/** Lets our own scripts load in a page that enforces Trusted Types. */

interface Policy {
  createScriptURL(url: string): string;
}

declare const trustedTypes: { createPolicy(name: string, rules: Policy): Policy };

let policy: Policy | undefined;

export function trustedUrl(url: string | URL): string {
  const unchanged: Policy = { createScriptURL: (url) => url };
  try {
    policy ??= trustedTypes.createPolicy("bitproof", unchanged);
  } catch {
    // The browser has no Trusted Types, or the page allows no policy of this name.
    policy = unchanged;
  }
  return policy.createScriptURL(String(url));
}
