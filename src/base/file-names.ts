/** The last part of a path, on any system. */
export function baseName(name: string): string {
  return name.slice(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);
}

export function stemOf(name: string): string {
  return baseName(name).replace(/(?<=.)\.[^.]*$/, '');
}

/** In lower case, with its dot. */
export function extensionOf(name: string): string {
  return baseName(name).slice(stemOf(name).length).toLowerCase();
}
