/** The client that all elements of a page share. */

import wasm from "bundle:core";
import { createClient } from "../client/client";
import { createAsker } from "../share/request";
import { beside, runScript } from "./scripts";

const ask = createClient({ wasm, workerUrl: () => beside("worker.js"), runExtended: () => runScript("extended.js") });

export const { askAbout, answer, findFaults } = createAsker(ask);
