// Answers one JSON request a line with the WebAssembly build, and prints one report a line.

import { createInterface } from "node:readline";
import { check } from "../dist/bitproof.js";

for await (const line of createInterface({ input: process.stdin })) {
  const { source, options } = JSON.parse(line);
  console.log(JSON.stringify(await check(source, options)));
}
