// Reloads the page when there is a new build. Only `cargo xtask serve --watch` adds this to it.
const shown = document.currentScript?.dataset.build;

async function reloadIfOutdated(): Promise<void> {
  const latest = await fetch("latest-build").then(
    (response) => (response.ok ? response.text() : shown),
    () => shown,
  );
  if (latest === shown) setTimeout(reloadIfOutdated, 250);
  else location.reload();
}

// A watched file changes under one name, so no cache may keep it.
document.getElementById("offline")?.remove();
void navigator.serviceWorker?.getRegistration().then(async (registration) => {
  if (await registration?.unregister()) location.reload();
});

void reloadIfOutdated();

export {};
