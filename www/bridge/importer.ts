// Runs the importer, a Rust program that is loaded when it is first needed.
import { ask, spawnProgram } from "./workers";

/** One byte past the importer's limit, which is enough for it to refuse. */
const MOST_BYTES = 2 ** 28 + 1;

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
    const worker = await spawnProgram("importer");
    reason = "the importer failed, perhaps for lack of memory; try `fuzzy-osf import`";
    return await ask<Uint8Array>(worker, [choices, ...parts], signal, progress);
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
