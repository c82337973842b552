// Starts Rust programs in Web Workers.

export async function fetched(address: string): Promise<Response> {
  const response = await fetch(address);
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  return response;
}

/** The content of the file that a link of the page names. */
export const linked = (id: string): Promise<Response> => fetched((document.getElementById(id) as HTMLLinkElement).href);

/** Not compileStreaming, nor importScripts for the glue: plain static servers often send the wrong media type. */
export async function compile(id: string): Promise<WebAssembly.Module> {
  return WebAssembly.compile(await (await linked(id)).arrayBuffer());
}

export const scriptAddress = (source: string): string => URL.createObjectURL(new Blob([source], { type: "text/javascript" }));

/** `glue` is the script that defines `wasm_bindgen`. */
export function spawner(glue: string, module: WebAssembly.Module): () => Worker {
  const address = scriptAddress(`${glue};\nonmessage = (event) => wasm_bindgen.initSync({ module: event.data });`);
  return () => {
    const worker = new Worker(address);
    worker.postMessage(module);
    return worker;
  };
}

const spawners: Record<string, () => Worker> = {};

/** A new worker with a program that is loaded when it is first needed. */
export async function spawnProgram(name: string): Promise<Worker> {
  spawners[name] ??= spawner(...(await Promise.all([linked(`${name}-glue`).then((glue) => glue.text()), compile(`${name}-wasm`)])));
  return spawners[name]();
}

/** The reply of a worker, which is then stopped. Numbers that come before it tell its progress. */
export function ask<Reply>(worker: Worker, request: unknown[], signal: AbortSignal, progress?: (percent: number) => void): Promise<Reply> {
  return new Promise<Reply>((resolve, reject) => {
    signal.throwIfAborted();
    signal.onabort = reject;
    worker.onmessage = ({ data }: MessageEvent<Reply | number>) => {
      if (typeof data !== "number") resolve(data);
      else if (!signal.aborted) progress?.(data);
    };
    worker.onerror = (event) => {
      event.preventDefault();
      reject(new Error(event.message));
    };
    worker.postMessage(request, request.filter((part) => part instanceof ArrayBuffer));
  }).finally(() => {
    worker.onmessage = null;
    worker.terminate();
  });
}
