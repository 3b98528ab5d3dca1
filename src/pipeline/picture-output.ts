import type { Delivery, Written } from './delivery.js';

export async function writePictures({ range }: Delivery): Promise<Written> {
  await range;
  return { files: {} };
}
