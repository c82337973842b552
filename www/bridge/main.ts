// Starts the Rust program, and offers it the editor and a way to start its worker.
import * as editor from "./editor";
import * as library from "./library";
import { rasterize } from "./raster";

declare const wasm_bindgen: (source: { module_or_path: WebAssembly.Module }) => Promise<unknown>;

/** The worker runs the module that the page compiled, so the two can never be of different builds. */
function workerSpawner(module: WebAssembly.Module): () => Worker {
  const glue = document.getElementById("glue") as HTMLScriptElement;
  const load = glue.src ? `importScripts(${JSON.stringify(glue.src)})` : glue.text;
  const source = `${load};\nonmessage = (event) => wasm_bindgen.initSync({ module: event.data });`;
  const address = URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
  return () => {
    const worker = new Worker(address);
    worker.postMessage(module);
    return worker;
  };
}

async function start(): Promise<void> {
  const response = await fetch((document.getElementById("wasm") as HTMLLinkElement).href);
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  // Not compileStreaming: plain static servers often send the wrong media type.
  const module = await WebAssembly.compile(await response.arrayBuffer());
  Object.assign(globalThis, { osf: { ...editor, ...library, rasterize, spawnWorker: workerSpawner(module) } });
  await wasm_bindgen({ module_or_path: module });
}

start().catch((error: unknown) => {
  const notice = document.getElementById("loading") ?? document.body.appendChild(document.createElement("p"));
  notice.setAttribute("role", "alert");
  notice.textContent = `The playground could not start (${String(error)}). Reload the page; it needs a current browser and a web server.`;
});
