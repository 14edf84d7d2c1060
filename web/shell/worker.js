// Runs the JavaScript API away from the page. It takes `{id, verb, args}`, and answers with any number of
// `{id, progress}` and then `{id, result}` or `{id, error}`.
// A classic script, because a page opened from a disk cannot start a module worker.

/** @type {(api: Promise<any>) => void} */
let provide;
/** Requests wait on this, in order, until boot.js has sent the compiled module. */
const ready = new Promise((resolve) => (provide = resolve));
// A failure to start is reported in the answer to each request.
ready.catch(() => {});

/** @param {{script: string, module: WebAssembly.Module}} start */
async function instantiate({ script, module }) {
  const api = await import(script);
  await api.default({ module_or_path: module });
  return api;
}

/** @param {{id: unknown, verb: string, args?: unknown[]}} request */
async function answer({ id, verb, args = [] }) {
  try {
    const api = await ready;
    if (typeof api[verb] !== "function") throw new Error(`The API has no function named ${verb}.`);
    const result = await api[verb](...args, (/** @type {number} */ progress) => postMessage({ id, progress }));
    postMessage({ id, result });
  } catch (/** @type {any} */ error) {
    postMessage({ id, error: { message: error?.message ?? String(error), problems: error?.problems, question: error?.question } });
  }
}

addEventListener("message", ({ data }) => {
  if (data.start) provide(instantiate(data.start));
  else if (data.failure) provide(Promise.reject(new Error(data.failure)));
  else void answer(data);
});
