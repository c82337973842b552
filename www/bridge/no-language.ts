// Stands in for @codemirror/language, whose parser would add 12 KB to the page: the editor has no syntax tree.
import { Facet } from "@codemirror/state";

export const indentUnit = Facet.define<string, string>({ combine: () => "  " });
export const getIndentUnit = (): number => 2;

/** The commands that need these are bound to no key. */
function absent(): never {
  throw new Error("the editor has no syntax tree");
}

export { absent as getIndentation, absent as IndentContext, absent as indentString, absent as matchBrackets, absent as NodeProp, absent as syntaxTree };
