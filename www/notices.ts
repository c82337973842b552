// The licences of all that the site is made of.
import { execFileSync } from "node:child_process";
import { readdir, readFile } from "node:fs/promises";
import { dirname, join } from "node:path";

interface Part {
  title: string;
  licence: string;
  folder: string;
}

interface Crate {
  name: string;
  version: string;
  license: string | null;
  manifest_path: string;
  source: string | null;
}

const cargo = (line: string): string => execFileSync("cargo", line.split(" "), { encoding: "utf8", maxBuffer: 1 << 28 });

/** The crates that are linked into the wasm. */
function crates(): Part[] {
  const tree = cargo("tree --offline -p fuzzy-osf-web --target wasm32-unknown-unknown -e normal,no-proc-macro --prefix none");
  const linked = new Set(tree.split("\n").map((line) => line.split(" ", 2).join(" ")));
  const { packages } = JSON.parse(cargo("metadata --offline --format-version 1")) as { packages: Crate[] };
  return packages
    .filter(({ name, version, source }) => source && linked.has(`${name} v${version}`))
    .map(({ name, version, license, manifest_path }) => ({ title: `${name} ${version}`, licence: license ?? "", folder: dirname(manifest_path) }));
}

async function npmPackage(name: string): Promise<Part> {
  const folder = join("node_modules", name);
  const { version, license } = JSON.parse(await readFile(join(folder, "package.json"), "utf8")) as { version: string; license: string };
  return { title: `${name} ${version}`, licence: license, folder };
}

/** Where a part offers a choice that includes MIT, that text is enough. */
async function texts({ folder, licence }: Part): Promise<string> {
  const files = (await readdir(folder, { withFileTypes: true })).filter((it) => it.isFile() && /^(licen[cs]e|copying|notice)/i.test(it.name));
  const mit = files.filter((file) => /mit/i.test(file.name) && !licence.includes("AND"));
  const all = await Promise.all((mit.length ? mit : files).map((file) => readFile(join(folder, file.name), "utf8")));
  return all.join("\n").replaceAll("\r", "").trim() || "Published under the licence named above, without a text of its own.";
}

/** `files` are the paths that were bundled, of which those in node_modules name the npm packages. */
export async function notices(files: string[]): Promise<string> {
  const names = new Set(files.flatMap((file) => /node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(file)?.[1] ?? []));
  const parts = [...(await Promise.all([...names].sort().map(npmPackage))), ...crates()];
  const groups = new Map<string, string[]>();
  for (const part of parts) {
    const text = await texts(part);
    groups.set(text, [...(groups.get(text) ?? []), `${part.title} (${part.licence})`]);
  }
  const own = `Fuzzy OSF Playground\n\n${await readFile("LICENSE", "utf8")}
It contains subsets of the fonts Inter, JetBrains Mono and DejaVu Sans, parts of Rust's standard library
(MIT OR Apache-2.0, copyright The Rust Project Contributors), and the libraries below.`;
  return `${[own, ...[...groups].map(([text, titles]) => `${titles.join("\n")}\n\n${text}`)].join(`\n\n${"=".repeat(78)}\n\n`)}\n`;
}
