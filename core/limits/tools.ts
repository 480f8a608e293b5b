import { DAY, HOUR, KB, MB, MINUTE, SECOND } from "./units.ts";

export const tools = {
  /** How long a run waits for an answer, unless `QUIRE_TOOL_WAIT_SECONDS` says otherwise. */
  answerWaitMs: 45 * MINUTE,
  /** How long a backgroundable run waits for an answer, unless `QUIRE_TOOL_WAIT_SECONDS` says otherwise. */
  backgroundAnswerWaitMs: 4 * HOUR,
  /** A whole run, waiting included. */
  runMs: DAY,
  /** How long starting a run, or answering it, waits for the next step before showing that work is under way. */
  nextStepWaitMs: 2 * SECOND,
  /** The least time between two reports of progress or log lines to someone who is watching. */
  progressIntervalMs: 100,
  /** Prompts and displays in one run. */
  stepsPerRun: 2000,
  /** What is kept of one step once its run has left memory. */
  storedStepBytes: MB,
  /** The latest lines of `ctx.log` that a run keeps. */
  logLines: 1000,
  /** One line of `ctx.log`. A longer one is cut. */
  logLineLength: 10_000,
  /** A typed or pasted answer. */
  answerLength: 500_000,
  /** One answer, or an error's message, in the history. A longer one is cut. */
  historyTextLength: 2000,
  /** Answers of one run in the history. */
  historyAnswers: 200,
  /** A run's result in the history, as JSON. A larger one is cut. */
  historyResultBytes: 100 * KB,
  /** Rows or cards on one page of a table or grid. */
  rowsPerPage: 2000,
  /** Results of one search. */
  searchResults: 100,
  /** Earlier results that a search input still accepts. */
  rememberedSearchResults: 5000,
  /** Rows of a spreadsheet input. */
  spreadsheetRows: 10_000,
  /** Files in one file input. */
  filesPerInput: 20,
  /** An image or a video given as a buffer. */
  mediaBytes: 50 * MB,
  /** Arrays and objects within each other, in a result, a displayed object or queued params. */
  valueDepth: 32,
  /** The params of a queued action, as JSON. */
  queuedParamsBytes: 64 * KB,
  /** Queued actions shown on the tools' home page. */
  queuedActionsShown: 100,
  /** Tries at the code of one `confirmIdentity`. */
  identityTries: 5,
  /** Codes that `confirmIdentity` sends to one user. */
  identityCodesPerHour: 20,
  /** How long the owner of a backgroundable run has to look at it before being told that it needs them, or has ended. */
  unseenMs: 3 * SECOND,
  /** How long uploads outlast their run. */
  uploadRetentionMs: 2 * DAY,
  /** How long a run's own page outlasts it. Its entry in the history stays. Setting: `QUIRE_TOOL_KEEP_DAYS`. */
  runRetentionMs: 90 * DAY,
} as const;
