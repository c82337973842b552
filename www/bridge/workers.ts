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
