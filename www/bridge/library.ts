// The lessons, the gallery and Help. A first visit has their index alone.
import type { Step } from "../prose";
import { withOwnKeys } from "./platform";
import { ask, linked, scriptAddress } from "./workers";

export interface Entry {
  /** Its link, after the `#`. */
  fragment: string;
  /** Starts a group in the menu. */
  heading?: string;
  title: string;
  detail: string;
  isLesson: boolean;
  /** That of a lesson's document. */
  firstLine?: string;
  /** The view that it opens on, if that is not its first query's own. */
  view?: string;
  /** Its document, once those are fetched. */
  text?: string;
}

export interface Index {
  entries: Entry[];
  /** The forms of each word of the glossary. */
  words: string[][];
}

/** Each page of Help by its name, and each lesson by its fragment. */
export type Prose = Record<string, Step[]>;

/** The document of each entry, by its fragment. */
export type Documents = Record<string, string>;

declare const LIBRARY: Index;

/** Markdown can be written so that it takes for ever. */
const MARKDOWN_MILLISECONDS = 10_000;

let pages: Prose | undefined;
let markdown: string | undefined;
let own: { source: string; steps: Step[] } | undefined;

async function loaded<T>(what: string, load: () => Promise<T>): Promise<T> {
  return load().catch(() => Promise.reject(`${what} could not be loaded. Check the connection.`));
}

export async function fetchDocuments(): Promise<void> {
  if (LIBRARY.entries[0]?.text) return;
  const documents = await loaded("The document", async () => (await (await linked("documents")).json()) as Documents);
  for (const entry of LIBRARY.entries) entry.text = documents[entry.fragment];
}

/** The source is the name of a page, or the Markdown of a document's own lesson, which starts with its title. */
export async function fetchProse(source: string): Promise<void> {
  if (!source.startsWith("#")) {
    pages ??= await loaded("This text", async () => JSON.parse(withOwnKeys(await (await linked("prose")).text())) as Prose);
    return;
  }
  markdown ??= scriptAddress(await loaded("This text", async () => (await linked("markdown")).text()));
  const steps = ask<Step[]>(new Worker(markdown), [source, LIBRARY.words], AbortSignal.timeout(MARKDOWN_MILLISECONDS));
  own = { source, steps: await steps.catch(() => Promise.reject("This text is too tangled to be shown. Edit shows it as it was written.")) };
}

export const library = (): Entry[] => LIBRARY.entries;
export const prose = (source: string): Step[] | undefined => (own?.source === source ? own.steps : pages?.[source]);
export const glossaryWords = (): string[] => LIBRARY.words.map((forms) => forms.join(", "));
