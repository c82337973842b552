// Whether an address works for other people.

function isOwnComputer({ protocol, hostname }: URL | Location): boolean {
  return !/^https?:$/.test(protocol) || /^((.+\.)?localhost\.?|127(\.\d+){3}|0\.0\.0\.0|\[::1?\])$/.test(hostname);
}

export const isLocal = (): boolean => isOwnComputer(location);

/** The address of a playground from what was typed or pasted, if others can reach that. */
export function publicSite(typed: string): string | undefined {
  try {
    const site = new URL(typed.includes("://") ? typed : `https://${typed}`);
    const isFolder = !/(\/|\.\w+)$/.test(site.pathname);
    const isHost = /^([\w-]+(\.[\w-]+)+|\[.+\])$/.test(site.hostname);
    return isHost && !isOwnComputer(site) ? `${site.origin}${site.pathname}${isFolder ? "/" : ""}` : undefined;
  } catch {
    return undefined;
  }
}
