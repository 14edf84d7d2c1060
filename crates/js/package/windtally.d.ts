// Lets index.js be checked without a build. In the package, the types that wasm-bindgen generates replace this file.
export default function init(options: { module_or_path: URL | BufferSource }): Promise<unknown>;
export function importTable(table: string | Uint8Array): object;
export function exportAs(source: unknown, format: string): Uint8Array;
