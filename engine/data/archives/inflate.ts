import { createGunzip, gunzipSync } from 'node:zlib';

/** What gzip data holds, or undefined if that is more than `limit`. The size that it states is only a hint. */
export async function gunzipWithin(packed: Buffer, limit: number): Promise<Buffer | undefined> {
  const stated = packed.readUInt32LE(packed.length - 4);
  try {
    if (stated <= limit) return gunzipTo(packed, stated);
  } catch (thrown) {
    if ((thrown as NodeJS.ErrnoException).code !== 'ERR_BUFFER_TOO_LARGE') throw thrown;
  }
  // Files that were joined, or are past 4 GB, state too little. Counting keeps none of their bytes.
  let size = 0;
  for await (const chunk of createGunzip({ chunkSize: 2 ** 18 }).end(packed)) {
    size += (chunk as Buffer).length;
    if (size > limit) return undefined;
  }
  return gunzipTo(packed, size);
}

/** In one chunk, which spares a second copy. Throws past `size`, and when the checksum is wrong. */
export const gunzipTo = (packed: Buffer, size: number): Buffer =>
  gunzipSync(packed, { maxOutputLength: size + 1, chunkSize: size + 64 });
