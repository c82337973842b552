// The lessons, the gallery and the syntax card, as the build put them here.

export interface Entry {
  /** Its link, after the `#`. */
  fragment: string;
  /** Starts a group in the menu. */
  heading?: string;
  title: string;
  detail: string;
  text: string;
  /** A lesson's prose. */
  html?: string;
}

export interface Library {
  entries: Entry[];
  syntax: string;
}

declare const LIBRARY: Library;

export const library = (): Entry[] => LIBRARY.entries;
export const syntaxCard = (): string => LIBRARY.syntax;
