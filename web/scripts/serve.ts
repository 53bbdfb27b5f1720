/** Serves `dist/` on this computer, at `$PORT` or else 8080 or any free port. */

import { serve } from "./server";

const { PORT } = process.env;
const server = await serve("dist", { port: Number(PORT ?? 8080) }).catch((error) => {
  if (PORT !== undefined || error.code !== "EADDRINUSE") throw error;
  return serve("dist");
});
console.log(`bitproof is at ${server.url} (Ctrl-C stops it)`);
