/** Tables for spreadsheets, in which users' text must stay text. */

/** Whether a spreadsheet would compute the cell. A signed number is not computed. */
export function isFormula(cell: string): boolean {
  return /^\s*[=+@-]/.test(cell) && !/^[+-][\d., ]*(e[+-]?\d+)?$/i.test(cell);
}

/** A row with its line end. A cell that would be computed gets an apostrophe in front. */
export function csvLine(cells: readonly string[]): string {
  const field = (cell: string): string => (/[",;\t\r\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);
  return `${cells.map((cell) => field(isFormula(cell) ? `'${cell}` : cell)).join()}\n`;
}
