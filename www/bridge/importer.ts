// Runs the importer, a Rust program that is loaded when it is first needed.
import { compile, linked, spawner } from "./workers";

/** One byte past the importer's limit, which is enough for it to refuse. */
const MOST_BYTES = 2 ** 28 + 1;

let spawnImporter: (() => Worker) | undefined;
let running: AbortController | undefined;
let files: File[] = [];

export function holdFiles(list: FileList): void {
  files = [...list];
}

export function stopImporter(): void {
  running?.abort();
}

/** The importer's reply; undefined if it is stopped first, which starting another also does. Rejects with a sentence. */
export async function runImporter(choices: Uint8Array, progress: (percent: number) => void): Promise<Uint8Array | undefined> {
  stopImporter();
  const { signal } = (running = new AbortController());
  let reason = "the browser could not read a file; choose it again, and not a folder";
  try {
    const parts = await contents();
    reason = "the importer could not be loaded; check the connection, or use `fuzzy-osf import`";
    spawnImporter ??= spawner(...(await Promise.all([linked("importer-glue").then((glue) => glue.text()), compile("importer-wasm")])));
    reason = "the importer failed, perhaps for lack of memory; try `fuzzy-osf import`";
    signal.throwIfAborted();
    return await ask(spawnImporter(), [choices, ...parts], progress, signal);
  } catch {
    return signal.aborted ? undefined : Promise.reject(`Nothing was imported: ${reason}.`);
  }
}

/** Each file's name, and then its bytes. */
async function contents(): Promise<(string | ArrayBuffer)[]> {
  const parts: (string | ArrayBuffer)[] = [];
  let room = MOST_BYTES;
  for (const file of files) {
    parts.push(file.name, await file.slice(0, MOST_BYTES).arrayBuffer());
    room -= file.size;
    if (room <= 0) break;
  }
  return parts;
}

function ask(worker: Worker, request: unknown[], progress: (percent: number) => void, signal: AbortSignal): Promise<Uint8Array> {
  return new Promise<Uint8Array>((resolve, reject) => {
    signal.onabort = reject;
    worker.onmessage = ({ data }: MessageEvent<Uint8Array | number>) => {
      if (typeof data !== "number") resolve(data);
      else if (!signal.aborted) progress(data);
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
