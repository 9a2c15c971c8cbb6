import { closeSync, openSync, readFileSync, readSync, type Stats, statSync } from "node:fs";
import { decodeText } from "./encoding";
import { causeOf, errorCode } from "./errors";

/** A file's text, or why there is none. */
export type Content = { isUnsaved?: boolean } & (
  { text: string; refusal?: undefined } | { text?: undefined; refusal: string; isMissing?: boolean }
);

const MEGABYTE = 1024 * 1024;
const MAX_FILE_SIZE = 5 * MEGABYTE;
const SAMPLE_SIZE = 4096;
const VIDEO_PACKET_SIZE = 188;
const VIDEO_SYNC_BYTE = 0x47;

export function readContent(absolutePath: string, knownStats?: Stats): Content {
  try {
    const stats = knownStats ?? statSync(absolutePath, { throwIfNoEntry: false });
    if (!stats) return { refusal: "cannot be read: it does not exist", isMissing: true };
    // Opening a named pipe would wait for ever.
    if (!stats.isFile()) return { refusal: "not a regular file", isMissing: stats.isDirectory() };
    const isTooLarge = stats.size > MAX_FILE_SIZE;
    const bytes = isTooLarge ? readSample(absolutePath) : readFileSync(absolutePath);
    const text = decodeText(bytes);
    if (isVideo(bytes)) return { refusal: "not source code: an MPEG transport stream (video)" };
    if (isBinary(text)) return { refusal: "not source code: binary data" };
    return isTooLarge ? tooLarge(stats.size) : { text };
  } catch (error) {
    return {
      refusal: `cannot be read: ${causeOf(error)}`,
      isMissing: errorCode(error) === "ENOTDIR",
    };
  }
}

/** Holds text that comes from an editor to the same limit as a file. */
export function contentOfText(text: string): Content {
  return { ...(text.length > MAX_FILE_SIZE ? tooLarge(text.length) : { text }), isUnsaved: true };
}

function tooLarge(size: number): Content {
  const megabytes = Math.ceil((size / MEGABYTE) * 10) / 10;
  return { refusal: `too large: ${megabytes} MB, and the limit is ${MAX_FILE_SIZE / MEGABYTE} MB` };
}

function readSample(absolutePath: string): Buffer {
  const descriptor = openSync(absolutePath, "r");
  try {
    const sample = Buffer.alloc(SAMPLE_SIZE);
    return sample.subarray(0, readSync(descriptor, sample));
  } finally {
    closeSync(descriptor);
  }
}

function isVideo(bytes: Buffer): boolean {
  const isPacketStart = (packet: number): boolean =>
    bytes[packet * VIDEO_PACKET_SIZE] === VIDEO_SYNC_BYTE;
  if (![0, 1, 2, 3].every(isPacketStart)) return false;
  // Text could have that letter in the same places, but never the other bytes of a packet.
  return bytes.includes(0) || bytes.includes(0xff);
}

/** A few control characters are at home in string literals; binary data is full of them. */
function isBinary(text: string): boolean {
  const sample = text.slice(0, SAMPLE_SIZE);
  // eslint-disable-next-line no-control-regex
  const controls = sample.match(/[\0-\x08\x0e-\x19\x1c-\x1f]/g)?.length ?? 0;
  return controls >= 3 && controls > sample.length / 25;
}
