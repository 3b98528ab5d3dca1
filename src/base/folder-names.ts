/** Folder names for users' values, safe and distinct on Linux, macOS and Windows. */

const MAX_BYTES = 100;
/** What some system forbids, ignores, hides, or takes for the short form of another name. */
const UNSAFE =
  /[<>:"/\\|?*\p{Cc}\p{Cf}\p{Cs}\p{Co}\p{Zl}\p{Zp}\p{Default_Ignorable_Code_Point}]|^[.\s]+|[.\s]+$|~(?=\d)/gu;
const DEVICE = /^(con|prn|aux|nul|com[\d¹²³]|lpt[\d¹²³]|conin\$|conout\$)\s*(\.|$)/i;
const encoder = new TextEncoder();

/** Equal for any two names that a file system may take for one. */
export function foldName(name: string): string {
  return name.normalize('NFKD').toLowerCase().toUpperCase().normalize('NFKD');
}

function safeStem(value: string): string {
  const text = value.replace(UNSAFE, '_');
  const stem = text.slice(0, encoder.encodeInto(text, new Uint8Array(MAX_BYTES)).read);
  return DEVICE.test(stem) ? `_${stem}` : stem;
}

/** FNV-1a. */
function tagOf(text: string): string {
  const hash = encoder.encode(text).reduce((sum, byte) => Math.imul(sum ^ byte, 0x01000193), 0x811c9dc5);
  return (hash >>> 0).toString(16).padStart(8, '0');
}

/**
 * A name for each of the distinct values: the value itself if it is safe, not reserved, and the first of its
 * spelling; or else a safe likeness with a tag made from the value, so that it is the same in every run.
 */
export function folderNames(values: readonly string[], isReserved: (name: string) => boolean): string[] {
  const taken = new Set<string>();
  const claim = (name: string): boolean => !isReserved(name) && taken.size < taken.add(foldName(name)).size;
  const isKept = values.map((value) => value !== '' && safeStem(value) === value && claim(value));
  return values.map((value, i) => {
    if (isKept[i]) return value;
    let name = value === '' ? 'blank' : `${safeStem(value)}-${tagOf(value)}`;
    for (let again = 2; !claim(name); again++) name = `${safeStem(value) || 'blank'}-${tagOf(value)}-${again}`;
    return name;
  });
}
