// Starts the page, from a server or from the single file, and gives it `windtallyShell`.
// The single file holds this script inline, so it imports nothing.

const singleFile = document.getElementById("worker.js") !== null;
const loading = document.getElementById("loading");

/** @type {(value?: unknown) => void} */
let painted;
const firstPaint = new Promise((resolve) => (painted = resolve));

/**
 * An asset's contents. The single file holds each one gzipped, in base64.
 * @param {string} name
 */
async function read(name) {
  if (singleFile) {
    const packed = await fetch(`data:application/gzip;base64,${document.getElementById(name)?.textContent}`);
    return new Response(packed.body?.pipeThrough(new DecompressionStream("gzip")));
  }
  const response = await fetch(new URL(name, import.meta.url));
  if (!response.ok) throw new Error(`${name} could not be loaded (status ${response.status})`);
  return response;
}

/** @param {string} name */
async function scriptUrl(name) {
  if (!singleFile) return new URL(name, import.meta.url).href;
  return `data:text/javascript,${encodeURIComponent(await (await read(name)).text())}`;
}

/** @param {string} name */
async function compile(name) {
  const response = await read(name);
  // Streaming needs the right type, which not every server sends.
  if (response.headers.get("Content-Type") === "application/wasm") return WebAssembly.compileStreaming(response);
  return WebAssembly.compile(await response.arrayBuffer());
}

/**
 * The exports of the page's first module.
 * @type {any}
 */
let page;

/** What the page's wasm calls to load its second module. See web/src/later.rs. */
const split = {
  /**
   * @param {number} callback Its place in the table of functions.
   * @param {number} data
   */
  async __wasm_split_load_later(callback, data) {
    const loaded = await firstPaint
      .then(() => compile("split_later.wasm"))
      .then((module) => WebAssembly.instantiate(module, { __wasm_split: page }))
      .catch((error) => console.warn("The rest of the page did not load:", error));
    // oxlint-disable-next-line no-underscore-dangle -- The linker names it.
    page.__indirect_function_table.get(callback)(data, Boolean(loaded));
  },
};

async function loadApi() {
  const [script, module] = await Promise.all([scriptUrl("windtally.js"), compile("windtally_bg.wasm")]);
  return { script, module };
}

/** @type {string | URL} */
let workerUrl;

/**
 * Kept, because cancelling ends a worker and the next should start at once.
 * @type {ReturnType<typeof loadApi> | undefined}
 */
let api;

function startWorker() {
  const worker = new Worker(workerUrl);
  api ??= firstPaint.then(loadApi);
  api.then(
    (start) => worker.postMessage({ start }),
    (error) => {
      api = undefined;
      worker.postMessage({ failure: String(error) });
    },
  );
  return worker;
}

/** @type {(registration: ServiceWorkerRegistration) => void} */
let updateFound;
/** @type {Promise<ServiceWorkerRegistration>} */
const update = new Promise((resolve) => (updateFound = resolve));

async function keepOffline() {
  const registration = await navigator.serviceWorker.register("service-worker.js");
  // On the first visit nothing is active yet, and the version that installs is the one on screen.
  const announce = () => {
    if (registration.waiting && registration.active) updateFound(registration);
  };
  const watch = () => registration.installing?.addEventListener("statechange", announce);
  registration.addEventListener("updatefound", watch);
  watch();
  announce();
  // Browsers look for a new version only on loading, and a tab may stay open for weeks.
  document.addEventListener("visibilitychange", () => {
    if (!document.hidden) registration.update().catch(() => {});
  });
}

async function applyUpdate() {
  const { waiting } = await update;
  // Nothing is waiting if another tab has already asked.
  if (!waiting) return location.reload();
  waiting.addEventListener("statechange", () => {
    if (waiting.state === "activated" || waiting.state === "redundant") location.reload();
  });
  waiting.postMessage("activate");
}

/**
 * One request to the store of weather series, which are too large for local storage.
 * @template T
 * @param {IDBTransactionMode} mode
 * @param {(store: IDBObjectStore) => IDBRequest<T>} ask
 * @returns {Promise<T>}
 */
function withSeries(mode, ask) {
  return new Promise((resolve, reject) => {
    const opening = indexedDB.open("windtally", 1);
    opening.addEventListener("upgradeneeded", () => opening.result.createObjectStore("series"));
    opening.addEventListener("error", reject);
    opening.addEventListener("success", () => {
      const transaction = opening.result.transaction("series", mode);
      const request = ask(transaction.objectStore("series"));
      transaction.addEventListener("complete", () => resolve(request.result));
      transaction.addEventListener("abort", reject);
      opening.result.close();
    });
  });
}

/** @type {(id: string, packed: string) => Promise<unknown>} */
const keepSeries = (id, packed) => withSeries("readwrite", (store) => store.put(packed, id));
/** @type {(id: string) => Promise<unknown>} */
const findSeries = (id) => withSeries("readonly", (store) => store.get(id));

/** Asks the browser not to clear the stored work when its disk runs low. */
function persist() {
  navigator.storage?.persist?.().catch(() => {});
}

/**
 * @param {string} label
 * @param {() => void} action
 */
function button(label, action) {
  const element = Object.assign(document.createElement("button"), { textContent: label });
  element.style.marginLeft = "0.75rem";
  element.addEventListener("click", action);
  return element;
}

/**
 * Offers the user's work after a panic, when no Rust can be trusted to run.
 * @param {string} message
 * @param {string} scenarioJson
 * @param {string} fileName
 */
function crashed(message, scenarioJson, fileName) {
  // Later panics follow from the first, which saw the last sound scenario.
  if (document.getElementById("crashed")) return;
  const save = button("Download scenario", () => {
    const href = URL.createObjectURL(new Blob([scenarioJson], { type: "application/json" }));
    Object.assign(document.createElement("a"), { href, download: fileName }).click();
  });
  const reload = button("Reload", () => location.reload());
  const detail = Object.assign(document.createElement("small"), { textContent: message });
  detail.style.display = "block";
  const banner = Object.assign(document.createElement("div"), { id: "crashed", role: "alert" });
  banner.style.cssText =
    "position: fixed; inset: 0 0 auto; z-index: 1000; padding: 1rem; background: #fde8e6; color: #611";
  banner.append("windtally has stopped because of a bug. Save your work, then reload.", save, reload, detail);
  // A modal dialog would cover the banner, also one that what is left of the page opens later.
  for (const dialog of document.querySelectorAll("dialog")) dialog.remove();
  document.getElementById("app")?.setAttribute("inert", "");
  document.body.prepend(banner);
}

async function startPage() {
  workerUrl = singleFile
    ? URL.createObjectURL(new Blob([await (await read("worker.js")).text()], { type: "text/javascript" }))
    : new URL("worker.js", import.meta.url);
  /** @param {() => void} callback */
  const onUpdate = (callback) => void update.then(() => callback());
  const windtallyShell = { singleFile, startWorker, onUpdate, applyUpdate, crashed, keepSeries, findSeries, persist, split };
  Object.assign(globalThis, { windtallyShell });

  const [bindings, module] = await Promise.all([
    scriptUrl("windtally-web.js").then((url) => import(url)),
    compile("windtally-web_bg.wasm"),
  ]);
  page = await bindings.default({ module_or_path: module });
  loading?.remove();

  // A hidden tab is never painted.
  if (!document.hidden) await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  painted();
  // Private windows and plain http have no service workers. The page works without, except offline.
  if (!singleFile) keepOffline().catch((error) => console.warn("windtally will not work offline:", error));
}

startPage().catch((error) => {
  if (!loading) return;
  loading.role = "alert";
  loading.textContent =
    "windtally could not start. Reload the page. If that does not help, use a current Chrome, Edge, Firefox or " +
    `Safari with WebAssembly switched on. (${error})`;
  document.getElementById("app")?.replaceChildren(loading);
});
