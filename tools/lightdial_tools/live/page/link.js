// A clock in a link: JSON, deflated, in the part after #, which is never sent to a server.

import { workIn } from "./work.js";

const START = "#clock=";
const MOST_BYTES = 200_000; // so that a short link cannot swell to fill the memory

export const isLink = (hash) => hash.startsWith(START);

export async function hashOf(work) {
  const bytes = await through(new CompressionStream("deflate"), JSON.stringify(work));
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return START + base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** Throws if it is damaged. */
export async function workOf(hash) {
  const base64 = hash.slice(START.length).replaceAll("-", "+").replaceAll("_", "/");
  const packed = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  const bytes = await through(new DecompressionStream("deflate"), packed);
  return workIn(JSON.parse(new TextDecoder().decode(bytes)));
}

async function through(coder, content) {
  let size = 0;
  const limit = new TransformStream({
    transform(piece, stream) {
      size += piece.length;
      if (size > MOST_BYTES) throw new RangeError("too long");
      stream.enqueue(piece);
    },
  });
  const stream = new Blob([content]).stream().pipeThrough(coder).pipeThrough(limit);
  return new Uint8Array(await new Response(stream).arrayBuffer());
}
