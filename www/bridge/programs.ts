// Runs the exporter and the course, Rust programs that are loaded when they are first needed.
import { ask, spawnProgram } from "./workers";

/** A larger file is no hand-in. */
const MOST_BYTES = 2 ** 25;
const MOST_MILLISECONDS = 120_000;

let handIns: File[] = [];

/** A file that is held already is not added again. Without files, all are forgotten. */
export function holdHandIns(list?: FileList): void {
  const isNew = (file: File): boolean => !handIns.some((it) => it.name === file.name && it.lastModified === file.lastModified && it.size === file.size);
  handIns = list ? [...handIns, ...[...list].filter(isNew)] : [];
}

/** A file's name, and its bytes or null. */
async function read(file: File): Promise<unknown[]> {
  return [file.name, file.size > MOST_BYTES ? null : await file.arrayBuffer().catch(() => null)];
}

/** Rejects with a sentence. */
export async function runProgram(name: string, request: Uint8Array, withHandIns: boolean): Promise<Uint8Array> {
  const files = await Promise.all(withHandIns ? handIns.map(read) : []);
  const worker = await spawnProgram(name).catch(() => Promise.reject("This part of the playground could not be loaded. Check the connection."));
  const reply = ask<Uint8Array>(worker, [request, ...files.flat()], AbortSignal.timeout(MOST_MILLISECONDS));
  return reply.catch(() => Promise.reject("That took too much time or memory, and was stopped. The command `fuzzy-osf` has more of both."));
}
