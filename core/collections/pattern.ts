import { type AST, RegExpParser, visitRegExpAST } from "@eslint-community/regexpp";
import { limits } from "../limits/index.ts";

// A RegExp backtracks, so `(a+)+$` takes years over a line of text, and nothing can stop it once it has begun.
// Here each part of a pattern maps the places where it may begin to those where it may end, and counts its steps.

type Places = ReadonlySet<number>;
type Direction = 1 | -1;

class OutOfSteps extends Error {}

/** Patterns are read as Unicode where they can be. Many that people write, such as `[\w\-]\:`, are not valid so. */
function flagsFor(source: string): string {
  try {
    return new RegExp(source, "u").flags;
  } catch {
    return new RegExp(source).flags;
  }
}

/** One text's way through a pattern. Places count characters, which under the `u` flag may be surrogate pairs. */
class Search {
  readonly #text: string;
  readonly #leafOf: (node: AST.Node) => RegExp;
  /** Where each place is in the text. */
  readonly #offsets = [0];
  #stepsLeft: number = limits.data.patternSteps;

  constructor(text: string, flags: string, leafOf: (node: AST.Node) => RegExp) {
    this.#text = text;
    this.#leafOf = leafOf;
    let offset = 0;
    for (const character of flags === "u" ? text : text.split("")) {
      offset += character.length;
      this.#offsets.push(offset);
    }
  }

  finds(root: AST.Pattern): boolean {
    return this.#follow(root, new Set(this.#offsets.keys()), 1).size > 0;
  }

  #follow(node: AST.Pattern | AST.Alternative | AST.Element, from: Places, direction: Direction): Places {
    this.#stepsLeft -= Math.max(1, from.size);
    if (this.#stepsLeft < 0) throw new OutOfSteps();
    if (from.size === 0) return from;

    switch (node.type) {
      case "Pattern":
      case "Group":
      case "CapturingGroup":
        return this.#either(node.alternatives, from, direction);
      case "Alternative": {
        const elements = direction === 1 ? node.elements : node.elements.toReversed();
        return elements.reduce((places, element) => this.#follow(element, places, direction), from);
      }
      case "Quantifier":
        return this.#repeat(node, from, direction);
      case "Assertion":
        return new Set(from.values().filter((place) => this.#holds(node, place)));
      default: {
        const passes = (place: number): boolean => this.#isAt(node, direction === 1 ? place : place - 1);
        return new Set([...from].filter(passes).map((place) => place + direction));
      }
    }
  }

  #either(alternatives: readonly AST.Alternative[], from: Places, direction: Direction): Places {
    return new Set(alternatives.flatMap((alternative) => [...this.#follow(alternative, from, direction)]));
  }

  #repeat({ element, min, max }: AST.Quantifier, from: Places, direction: Direction): Places {
    let frontier = from;
    for (let count = 0; count < min && frontier.size > 0; count++)
      frontier = this.#follow(element, frontier, direction);
    const reached = new Set(frontier);
    for (let count = min; count < max && frontier.size > 0; count++) {
      frontier = this.#follow(element, frontier, direction).difference(reached);
      for (const place of frontier) reached.add(place);
    }
    return reached;
  }

  #holds(node: AST.Assertion, place: number): boolean {
    if (node.kind !== "lookahead" && node.kind !== "lookbehind") return this.#isAt(node, place);
    const ends = this.#either(node.alternatives, new Set([place]), node.kind === "lookahead" ? 1 : -1);
    return ends.size > 0 !== node.negate;
  }

  /** One character, class or boundary cannot backtrack, so it is left to a RegExp. */
  #isAt(node: AST.Node, place: number): boolean {
    const offset = this.#offsets[place];
    if (offset === undefined) return false;
    const leaf = this.#leafOf(node);
    leaf.lastIndex = offset;
    return leaf.test(this.#text);
  }
}

/** Gives a test that agrees with the RegExp's, or is `undefined` past the limit of steps. Throws at a bad pattern. */
export function compilePattern(source: string): (text: string) => boolean | undefined {
  const flags = flagsFor(source);
  const parser = new RegExpParser({ ecmaVersion: 2024 });
  const root = parser.parsePattern(source, 0, source.length, { unicode: flags === "u" });
  visitRegExpAST(root, {
    onBackreferenceEnter({ raw }) {
      throw new Error(`must not have a backreference (${raw}), since the time to match one has no bound`);
    },
  });

  const leaves = new Map<AST.Node, RegExp>();
  function leafOf(node: AST.Node): RegExp {
    const leaf = leaves.get(node) ?? new RegExp(node.raw === "\\" ? "\\\\" : node.raw, `${flags}y`);
    leaves.set(node, leaf);
    return leaf;
  }

  return (text) => {
    try {
      return new Search(text, flags, leafOf).finds(root);
    } catch (error) {
      if (error instanceof OutOfSteps) return undefined;
      throw error;
    }
  };
}
