/** `element.js`: defines `<bit-proof>`. */

import { BitProofElement } from "./element";

if (!customElements.get("bit-proof")) customElements.define("bit-proof", BitProofElement);
