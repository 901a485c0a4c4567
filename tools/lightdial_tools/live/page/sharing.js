// The Share button. A link to `lightdial sim` would be of use to nobody, so only the site has it.

import { $, copyOnClick } from "./dom.js";
import { caughtUp } from "./line.js";
import { hashOf } from "./link.js";
import { site } from "./site.js";
import { watch } from "./state.js";
import { work } from "./work.js";

/** The visitor's other faces stay with them. */
function facesNamed() {
  const named = /^\s*FACE\s*=(.*)/im.exec(work.settings)?.[1].match(/[\w-]+/g) ?? [];
  return Object.fromEntries(Object.entries(work.faces).filter(([name]) => named.includes(name)));
}

$("share").onclick = async () => {
  await caughtUp();
  const hash = await hashOf({ ...work, faces: facesNamed() });
  $("link").value = location.origin + location.pathname + hash;
  $("sharing").showModal();
};
$("link").onfocus = () => $("link").select();
copyOnClick(
  $("copy-link"),
  () => $("link").value,
  () => $("link").select(),
);
watch(["settings_toml"], () => ($("share").hidden = !site.python));
