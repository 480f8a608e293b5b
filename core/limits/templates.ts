export const templates = {
  /** A template, or one of its partials. */
  sourceCharacters: 1_000_000,
  /** What one render may produce. */
  outputCharacters: 20_000_000,
  /** Blocks and partials within each other. */
  nestingLevels: 200,
  /** Tags and pieces of text evaluated in one render, which bounds partials that multiply. */
  steps: 2_000_000,
} as const;
