// Starts the Rust program, and offers it the editor and a way to start its worker.
import * as editor from "./editor";
import * as importer from "./importer";
import * as keys from "./keys";
import * as library from "./library";
import * as programs from "./programs";
import { rasterize } from "./raster";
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

async function start(): Promise<void> {
  // Without them the page still starts, and says so where they are missed.
  const documents = needsDocuments() && library.fetchDocuments().catch(() => undefined);
  const [module, glue] = [await compile("wasm"), document.getElementById("glue") as HTMLScriptElement];
  // The worker runs the module that the page compiled, so the two can never be of different builds.
  const spawnWorker = spawner(glue.src ? await (await fetched(glue.src)).text() : glue.text, module);
  Object.assign(globalThis, { osf: { ...editor, ...importer, ...keys, ...library, ...programs, afterPaint, rasterize, spawnWorker } });
  await documents;
  await wasm_bindgen({ module_or_path: module });
}

start().catch((error: unknown) => {
  const notice = document.getElementById("loading") ?? document.body.appendChild(document.createElement("p"));
  notice.setAttribute("role", "alert");
  notice.textContent = `The playground could not start (${String(error)}). Reload the page; it needs a current browser and a web server.`;
});
