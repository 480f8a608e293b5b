/** A failure that the person at the terminal can mend. It is printed without a stack. */
export class CliError extends Error {
  override readonly name = "CliError";
}
