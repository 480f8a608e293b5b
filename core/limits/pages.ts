import { DAY, KB, MB, SECOND } from "./units.ts";

export const pages = {
  /** Pages in one workspace. */
  pagesPerWorkspace: 500,
  /** One version's definition, as JSON. */
  definitionBytes: 512 * KB,
  /** Sections on one page. */
  sectionsPerPage: 50,
  /** Blocks on one page. */
  blocksPerPage: 100,
  /** Actions on one block. */
  actionsPerBlock: 20,
  /** The id of a section, block or action. */
  idLength: 200,
  /** Rows on one page of a table, unless its data source gives a `limit`. */
  defaultRows: 25,
  /** The most that a data source's `limit` may ask for. */
  rowsPerPage: 500,
  /** Metrics in one stat group. */
  statsPerGroup: 6,
  /** The longest period that a trend compares. */
  trendDays: 3660,
  /** Bars or points in a chart. Past it a chart keeps the largest categories, or the latest dates. */
  chartCategories: 60,
  /** Series in a chart, and slices in a pie. */
  chartSeries: 8,
  /** Columns on a board. */
  boardColumns: 20,
  /** Events that a calendar reads for the days that it shows. */
  calendarEvents: 500,
  /** Choices that a picker or a filter lists at once. */
  pickerOptions: 50,
  /** Choices or files that one input of a form holds. */
  valuesPerInput: 500,
  /** One file uploaded through a form. */
  uploadBytes: 10 * MB,
  /** Files uploaded at once to a field that holds several. */
  uploadsPerField: 10,
  /** Referenced records that one search matches by their titles, for each column. */
  searchedTitles: 500,
  /** Text columns that a table searches. */
  searchedColumns: 30,
  /** The HTML that one `data-html` block makes from its template. */
  filledTemplateLength: 1024 * KB,
  /** Forms and actions that one visitor who is not signed in may send to one page. */
  visitorSubmissionsPerMinute: 60,
  /** How long a submission is remembered, so that a repeat of it writes nothing. */
  submissionMemoryMs: DAY,
  /** How long after its last sign of life an unfinished submission counts as cut off, and may be sent again. */
  submissionLeaseMs: 8 * SECOND,
  /** How long a repeat waits for the first submission's answer. */
  repeatWaitMs: 10 * SECOND,
} as const;
