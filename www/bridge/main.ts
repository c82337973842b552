// Starts the Rust program, and offers it the editor and a way to start its worker.
import * as backup from "./backup";
import * as editor from "./editor";
import * as importer from "./importer";
import * as keys from "./keys";
import * as library from "./library";
import * as platform from "./platform";
import * as programs from "./programs";
import { rasterize } from "./raster";
import * as site from "./site";
import { compile, fetched, spawner } from "./workers";

declare const wasm_bindgen: (source: { module_or_path: WebAssembly.Module }) => Promise<unknown>;

/** A hidden tab paints nothing, so it does not wait long. */
function afterPaint(callback: () => void): void {
  void new Promise((done) => {
    requestAnimationFrame(() => setTimeout(done));
    setTimeout(done, 100);
  }).then(() => callback());
}

/** Whether the visit may start with a lesson or an example, or has progress in them to show. */
function needsDocuments(): boolean {
  try {
    return /^#(lesson|example)/.test(location.hash) || localStorage.length > 0;
  } catch {
    return false;
  }
}

/** The first answer has the network and the processor to itself. */
const OFFLINE_DELAY_MILLISECONDS = 1000;

/** Has www/offline.ts keep the site. The page works without that, and a frame in a course page does not ask for it. */
function keepForOffline(): void {
  const script = document.getElementById("offline") as HTMLLinkElement | null;
  if (script && self === top) navigator.serviceWorker?.register(script.href).catch(() => undefined);
}

async function start(): Promise<void> {
  // Without them the page still starts, and says so where they are missed.
  const documents = needsDocuments() && library.fetchDocuments().catch(() => undefined);
  const [module, glue] = [await compile("wasm"), document.getElementById("glue") as HTMLScriptElement];
  // The worker runs the module that the page compiled, so the two can never be of different builds.
  const spawnWorker = spawner(glue.src ? await (await fetched(glue.src)).text() : glue.text, module);
  Object.assign(globalThis, { osf: { ...backup, ...editor, ...importer, ...keys, ...library, ...platform, ...programs, ...site, afterPaint, rasterize, spawnWorker } });
  await documents;
  await wasm_bindgen({ module_or_path: module });
  setTimeout(keepForOffline, OFFLINE_DELAY_MILLISECONDS);
}

start().catch((error: unknown) => {
  const notice = document.getElementById("loading") ?? document.body.appendChild(document.createElement("p"));
  notice.setAttribute("role", "alert");
  notice.textContent = `The playground could not start (${String(error)}). Reload the page; it needs a current browser and a web server.`;
});
