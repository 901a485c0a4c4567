// Starts Python where it can harm nothing, since a face can get out of the simulator's stand-ins.
//
// It runs in a worker of a sandboxed frame. With no origin it has no storage and no serial port,
// and cage.html's policy leaves it no network. So this page fetches its files for it.

import { element } from "./dom.js";

const fetched = new Map();

/** A file of the site's, fetched once. `onBytes` is told of each piece that comes. */
export function fileOf(name, onBytes = () => {}) {
  if (!fetched.has(name)) {
    const blob = download(name, onBytes);
    fetched.set(name, blob);
    blob.catch(() => fetched.delete(name));
  }
  return fetched.get(name);
}

async function download(name, onBytes) {
  const reply = await fetch(name);
  if (!reply.ok) throw new Error(`The site lacks its file ${name}.`);
  const counter = new TransformStream({
    transform(piece, stream) {
      onBytes(piece.length);
      stream.enqueue(piece);
    },
  });
  return new Response(reply.body.pipeThrough(counter)).arrayBuffer();
}

/** Python with these files, as worker.js's "clock" or "workshop". Believe nothing that it says. */
export async function startPython(role, names, onMessage) {
  const [script, ...contents] = await Promise.all(["worker.js", ...names].map((n) => fileOf(n)));
  const files = Object.fromEntries(names.map((name, at) => [name.split("/").pop(), contents[at]]));
  const frame = element("iframe", { sandbox: "allow-scripts", src: "cage.html", hidden: true });
  await new Promise((loaded) => {
    frame.onload = loaded;
    document.body.append(frame);
  });
  const { port1: port, port2 } = new MessageChannel();
  const start = { role, files, script: new TextDecoder().decode(script) };
  frame.contentWindow.postMessage(start, "*", [port2]);
  port.onmessage = ({ data }) => onMessage(data);
  return {
    post: (message) => port.postMessage(message),
    end() {
      port.close();
      frame.remove();
    },
  };
}
