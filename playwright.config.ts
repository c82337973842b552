// The browser tests run against dist/, served under a sub-path. `cargo xtask test` builds it first.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { defineConfig } from "@playwright/test";

const port = process.env.PLAYGROUND_PORT ?? "8431";
const under = "/course/playground/";
const baseURL = `http://127.0.0.1:${port}${under}`;
const xtask = process.env.XTASK ? `"${process.env.XTASK}"` : "cargo xtask";

/** The CHROMIUM setting, else the one on PATH, else (undefined) Playwright's own. */
function chromium(): string | undefined {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const candidates = ["chromium", "chromium-browser", "google-chrome"].flatMap((name) =>
    folders.map((folder) => join(folder, name)),
  );
  return process.env.CHROMIUM || candidates.find((path) => existsSync(path));
}

export const launchOptions = {
  executablePath: chromium(),
  args: ["--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update", "--disable-sync"],
};

export default defineConfig({
  testDir: "tests/browser",
  testMatch: "*.spec.ts",
  fullyParallel: true,
  workers: 2,
  retries: 0,
  forbidOnly: Boolean(process.env.CI),
  reporter: "list",
  timeout: 60_000,
  expect: { timeout: 10_000 },
  use: {
    baseURL,
    actionTimeout: 15_000,
    viewport: { width: 1366, height: 650 },
    permissions: ["clipboard-read", "clipboard-write"],
    // A test that routes requests could not see those of a service worker. offline.spec.ts allows it.
    serviceWorkers: "block",
    screenshot: "only-on-failure",
    launchOptions,
  },
  webServer: {
    command: `${xtask} serve --no-build --port ${port} --under ${under}`,
    url: baseURL,
    timeout: 180_000,
  },
});
