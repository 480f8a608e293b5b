// The part of csv-parse that Quire uses. The package's own types bring in Node's globals, which clash with a Worker's.

export interface Options {
  delimiter?: string;
  record_delimiter?: string[];
  escape?: string;
  trim?: boolean;
  relax_quotes?: boolean;
  relax_column_count?: boolean;
  skip_records_with_error?: boolean;
  to_line?: number;
  cast?(cell: string, context: { quoting: boolean; index: number }): string;
  /** `bytes` is where the record ends. Returning null keeps it out of the result. */
  on_record?(cells: string[], context: { bytes: number }): null;
}

export class CsvError extends Error {
  readonly code: string;
}

export function parse(input: string | Uint8Array, options: Options): string[][];
