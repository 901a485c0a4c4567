// The workshop's Python in this browser: a worker of its own, so that no face is near a password.

import { startPython } from "./cage.js";
import { site } from "./site.js";
import { watch } from "./state.js";

let workshop;
let orders = Promise.resolve();

export function order(message) {
  orders = orders.catch(() => {}).then(() => make(message));
  return orders;
}

async function make(message) {
  const names = [...Object.keys(site.python), "python/workshop.zip"];
  workshop ??= await startPython("workshop", names, (data) => workshop.reply(data));
  const { product, failure } = await new Promise((resolve) => {
    workshop.reply = resolve;
    workshop.post(JSON.stringify(message));
  });
  if (!product) {
    workshop.end();
    workshop = undefined;
    throw new Error(`That could not be made: ${failure.trim().split("\n").pop()}`);
  }
  const made = JSON.parse(product);
  if (made.refusal) throw new Error(made.refusal);
  return made;
}

// An empty order starts it while the form is being filled in.
watch(["tab"], ({ tab }) => site.python && tab === "install" && order({}).catch(() => {}));
