// All saved work as one file. docs/sharing.md gives the format.

const FORMAT = "fuzzy-osf work";

/** Keys and values take turns. */
export function packWork(entries: string[]): string {
  const pairs = entries.flatMap((key, index) => (index % 2 ? [] : [[key, entries[index + 1]]]));
  return JSON.stringify({ format: FORMAT, version: 1, entries: Object.fromEntries(pairs) }, null, 1);
}

/** The file's keys and values in turns, or undefined if it is some other file. Rejects with the end of a sentence. */
export async function unpackWork(file: File): Promise<string[] | undefined> {
  // Any large file may come this way. Where a program has sorted the keys, the format stands at the end.
  const ends = await new Blob([file.slice(0, 200), file.slice(-200)]).text().catch(() => "");
  if (!new RegExp(`^\\s*{[^]*"format":\\s*"${FORMAT}"`).test(ends)) return undefined;
  const { version, entries } = await file.text().then(JSON.parse).catch(() => ({}));
  if (version > 1) throw "it comes from a newer version of the playground; restore it there";
  const parts = Object.entries(entries ?? {}).flat();
  if (!entries || !parts.every((part) => typeof part === "string")) throw "it is cut short or damaged; save it again where it came from";
  return parts.map((part) => part.replace(/\r\n?/g, "\n"));
}
