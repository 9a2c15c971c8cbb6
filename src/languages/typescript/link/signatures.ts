/**
 * A footprint is a Bloom filter of the files and names that an answer rests on. As a small integer
 * it costs no allocation, and a false match only means that a question is asked again.
 */
import type { Footprint } from "../../../model/program";

/** V8 keeps integers of up to 30 bits unboxed on every platform. */
const BITS = 30;
const BITS_PER_SIGNATURE = 3;

/** It matches every signature, so any edit makes it stale. */
export const EVERYTHING: Footprint = 2 ** BITS - 1;

/** Stands for the `export *` statements of all files. */
export const STARS: Footprint = signatureOf("*");

/** The footprint of one path or name. */
export function signatureOf(text: string): Footprint {
  // FNV-1a
  let hash = 0x811c9dc5 | 0;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  let signature = 0;
  for (let count = 0; count < BITS_PER_SIGNATURE;) {
    hash = Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d) + 1;
    const bit = 1 << ((hash >>> 8) % BITS);
    if ((signature & bit) === 0) count++;
    signature |= bit;
  }
  return signature;
}

export function mayInclude(footprint: Footprint, signature: Footprint): boolean {
  return (footprint & signature) === signature;
}
