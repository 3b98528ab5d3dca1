/** An element that the report is sure to have. */
export function element<T extends HTMLElement = HTMLElement>(id: string): T {
  const found = document.getElementById(id);
  if (!found) throw new Error(`The report has no #${id}.`);
  return found as T;
}
