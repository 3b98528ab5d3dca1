import type { Delivery, Written } from './delivery.js';

export async function writeReport({ range }: Delivery): Promise<Written> {
  await range;
  return { files: {} };
}
