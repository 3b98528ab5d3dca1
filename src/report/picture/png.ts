/** The signature and the IHDR chunk, which every PNG starts with. */
const HEADER_BYTES = 33;

/** The parts of the PNG, with a pHYs chunk that gives its size in print. */
export function withDpi(png: Uint8Array, dpi: number): Uint8Array[] {
  const chunk = new Uint8Array(21);
  const view = new DataView(chunk.buffer);
  view.setUint32(0, 9);
  chunk.set(new TextEncoder().encode('pHYs'), 4);
  for (const at of [8, 12]) view.setUint32(at, Math.round(dpi / 0.0254));
  chunk[16] = 1; // per metre
  view.setUint32(17, crc32(chunk.subarray(4, 17)));
  return [png.subarray(0, HEADER_BYTES), chunk, png.subarray(HEADER_BYTES)];
}

function crc32(bytes: Uint8Array): number {
  let crc = ~0;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc >>> 0;
}
