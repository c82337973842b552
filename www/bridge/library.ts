// The lessons, the gallery and Help, as the build has made them.
import { linked } from "./workers";

export interface Entry {
  /** Its link, after the `#`. */
  fragment: string;
  /** Starts a group in the menu. */
  heading?: string;
  title: string;
  detail: string;
  text: string;
  isLesson: boolean;
  /** The view that it opens on, if that is not its first query's own. */
  view?: string;
}

export interface Library {
  entries: Entry[];
  /** The forms of each word of the glossary, joined by commas. */
  words: string[];
}

/** Each page of Help by its name and each lesson by its fragment, as HTML. A first visit does without. */
export type Prose = Record<string, string>;

declare const LIBRARY: Library;

let pages: Prose | undefined;

export async function fetchProse(): Promise<void> {
  pages ??= (await (await linked("prose")).json()) as Prose;
}

export const library = (): Entry[] => LIBRARY.entries;
export const prose = (name: string): string | undefined => pages && (pages[name] ?? "");
export const glossaryWords = (): string[] => LIBRARY.words;
