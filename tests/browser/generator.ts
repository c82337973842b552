// Seeded documents of the size that the page is designed for: up to 25 sorts, and two terms of up to 12 nodes.

const SORTS = `movie horror thriller comedy slasher mystery giallo person director writer actor auteur studio company country
  string number documentary science_fiction romantic_comedy production_company cinematographer costume_designer
  european_country independent_studio animated_feature film_festival critic musical western television_series`.split(/\s+/);
const FEATURES = `title year name genre star spouse sequel directed_by written_by produced_by born_in based_in made_in
  distributed_by original_title music_composed_by place_of_birth`.split(/\s+/);

/** Draws a whole number below a bound. */
type Dice = (bound: number) => number;

function dice(seed: number): Dice {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  return (bound) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * bound);
  };
}

function shuffled(roll: Dice, all: string[]): string[] {
  const rest = [...all];
  return all.map(() => rest.splice(roll(rest.length), 1)[0]);
}

interface Taxonomy {
  text: string;
  /** Each sort with itself and all that are above it. */
  above: Map<string, string[]>;
}

function taxonomy(roll: Dice): Taxonomy {
  const names = shuffled(roll, SORTS).slice(0, 15 + roll(11));
  const [roots, above] = [1 + roll(5), new Map<string, string[]>()];
  const lines = names.map((name, index) => {
    const parents = index < roots ? [] : [...new Set(Array.from({ length: roll(4) ? 1 : 2 }, () => names[roll(index)]))];
    above.set(name, [name, ...parents.flatMap((parent) => above.get(parent) ?? [])]);
    const weighed = parents.map((parent) => (roll(5) < 2 ? `${parent} (0.${1 + roll(9)})` : parent));
    return `${name} < ${weighed.join(", ") || "top"}.`;
  });
  return { text: lines.join("\n"), above };
}

interface Node {
  sort: string;
  parent?: Node;
  arcs: Map<string, Node>;
}

/** A graph of which both terms are generalizations, so that they have a unifier. */
function world(roll: Dice, sorts: string[]): Node[] {
  const nodes: Node[] = [{ sort: sorts[roll(sorts.length)], arcs: new Map() }];
  const connect = (from: Node, to: Node) => from.arcs.set(shuffled(roll, FEATURES).find((it) => !from.arcs.has(it)) ?? "other", to);
  for (const size = 10 + roll(7); nodes.length < size; ) {
    const parent = nodes[roll(3) ? roll(nodes.length) : 0];
    nodes.push({ sort: sorts[roll(sorts.length)], parent, arcs: new Map() });
    connect(parent, nodes[nodes.length - 1]);
  }
  // Shared nodes and cycles.
  for (let more = 1 + roll(3); more > 0; more--) connect(nodes[roll(nodes.length)], nodes[roll(nodes.length)]);
  return nodes;
}

function term(roll: Dice, nodes: Node[], { above }: Taxonomy, letter: string): string {
  const kept = [nodes[0]];
  for (const size = Math.min(8 + roll(5), nodes.length); kept.length < size; ) {
    const next = nodes.filter((node) => !kept.includes(node) && node.parent && kept.includes(node.parent));
    kept.push(next[roll(next.length)]);
  }
  const arcs = (node: Node) => [...node.arcs].filter(([, to]) => kept.includes(to));
  const mentions = [nodes[0], ...kept.flatMap(arcs).map(([, to]) => to)];
  const written = new Set<Node>();
  const write = (node: Node): string => {
    const tag = `${letter}${kept.indexOf(node)}`;
    if (written.has(node)) return tag;
    written.add(node);
    const sorts = above.get(node.sort) ?? [];
    const head = `${mentions.filter((it) => it === node).length > 1 ? `${tag}:` : ""}${sorts[roll(sorts.length)]}`;
    const values = arcs(node).map(([feature, to]) => `${feature} -> ${write(to)}`);
    return values.length ? `${head}(${values.join(", ")})` : head;
  };
  return write(nodes[0]);
}

export function generated(seed: number): string {
  const roll = dice(seed);
  const sorts = taxonomy(roll);
  const nodes = world(roll, [...sorts.above.keys()]);
  return `${sorts.text}\n${term(roll, nodes, sorts, "A")}\n& ${term(roll, nodes, sorts, "B")}.\n`;
}
