// Starts Rust programs in Web Workers.

export async function fetched(address: string): Promise<Response> {
  const response = await fetch(address);
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  return response;
}

/** The content of the file that a link of the page names. */
const linked = (id: string): Promise<Response> => fetched((document.getElementById(id) as HTMLLinkElement).href);

/** Not compileStreaming, nor importScripts for the glue: plain static servers often send the wrong media type. */
export async function compile(id: string): Promise<WebAssembly.Module> {
  return WebAssembly.compile(await (await linked(id)).arrayBuffer());
}

/** `glue` is the script that defines `wasm_bindgen`. */
export function spawner(glue: string, module: WebAssembly.Module): () => Worker {
  const source = `${glue};\nonmessage = (event) => wasm_bindgen.initSync({ module: event.data });`;
  const address = URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
  return () => {
    const worker = new Worker(address);
    worker.postMessage(module);
    return worker;
  };
}

let spawnImporter: (() => Worker) | undefined;
let running: AbortController | undefined;

export function stopImporter(): void {
  running?.abort();
}

/** The importer's reply; undefined if it is stopped first, which starting another also does. */
export async function runImporter(request: Uint8Array<ArrayBuffer>): Promise<Uint8Array | undefined> {
  stopImporter();
  const { signal } = (running = new AbortController());
  try {
    return await askImporter(request, signal);
  } catch (error) {
    if (signal.aborted) return undefined;
    throw error;
  }
}

/** Gives one request to a new importer, which is loaded at the first. */
async function askImporter(request: Uint8Array<ArrayBuffer>, signal: AbortSignal): Promise<Uint8Array> {
  spawnImporter ??= spawner(...(await Promise.all([linked("importer-glue").then((glue) => glue.text()), compile("importer-wasm")])));
  signal.throwIfAborted();
  const worker = spawnImporter();
  return new Promise<Uint8Array>((resolve, reject) => {
    signal.onabort = reject;
    worker.onmessage = ({ data }: MessageEvent<Uint8Array>) => resolve(data);
    worker.onerror = (event) => {
      event.preventDefault();
      reject(new Error(event.message));
    };
    worker.postMessage(request, [request.buffer]);
  }).finally(() => worker.terminate());
}
