// What differs from one system or browser to another.

const agent = navigator.userAgent;

/** An iPad with a keyboard has a Mac's keys, and calls itself one. */
export const isMac = (): boolean => /Mac|iPhone|iPad/.test(navigator.platform);

/** On an iPhone or an iPad every browser is Safari within, and closes a tab without `beforeunload`. */
export const closesUnasked = (): boolean => /iPhone|iPad/.test(agent) || (isMac() && navigator.maxTouchPoints > 1);

const isSafari = /AppleWebKit/.test(agent) && !/Chrome|Android|Linux/.test(agent);

let expires: Promise<boolean> | undefined;

/** Asks once that the storage be kept, and tells whether it is still deleted after a week without a visit. */
export function askToKeepStorage(): Promise<boolean> {
  // A page that is served without TLS has no `navigator.storage`.
  expires ??= Promise.resolve(navigator.storage?.persist?.())
    .catch(() => false)
    .then((isKept) => isSafari && !isKept);
  return expires;
}

/** A Mac keeps Ctrl with the arrows and with Space for itself. */
const MAC_KEYS: Record<string, string> = {
  "Ctrl+arrows": "Option+arrows",
  "Ctrl+Space": "Option+Esc",
  "Ctrl+Shift+": "⇧⌘",
  "Ctrl+wheel": "⌘+wheel",
  "Ctrl+": "⌘",
  "Alt+": "Option+",
};

/** A text of ours, with the keys that it names as this keyboard has them. */
export function withOwnKeys(text: string): string {
  if (!isMac()) return text;
  return Object.entries(MAC_KEYS).reduce((named, [usual, own]) => named.replaceAll(usual, own), text);
}
