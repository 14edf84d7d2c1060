// Starts the wasm module on import, so that the API's functions can be called at once.

import init from "./windtally.js";

const wasm = new URL("windtally_bg.wasm", import.meta.url);
// Node cannot fetch a file. Asking for its fs this way leaves no import for a bundler to trip over.
const fs = /** @type {any} */ (globalThis).process?.getBuiltinModule?.("node:fs");
await init({ module_or_path: fs && wasm.protocol === "file:" ? fs.readFileSync(wasm) : wasm });

export * from "./windtally.js";
export { importTable as import, exportAs as export } from "./windtally.js";
export { init as default };
