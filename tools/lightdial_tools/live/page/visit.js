// Whose clock the page opens: the one in its link, if the visitor agrees, or else their own.
//
// The two never meet in one load of the page, so a stranger's face cannot read the visitor's.

import { $ } from "./dom.js";
import { isLink, workOf } from "./link.js";
import { update } from "./state.js";
import { beginWork, ownPlace, placeOfLink, saveAt, savedAt } from "./work.js";

const DAMAGED = "That link is damaged, or has been cut short. This is your own clock instead.";
const REPLACE = "This replaces your own clock, and the faces that you have edited in it.";

export async function chooseWork() {
  addEventListener("hashchange", () => location.reload());
  const place = placeOfLink(location.hash);
  // The place has something only if the visitor has agreed already, in this tab.
  const linked = isLink(location.hash) && (savedAt(place) ?? (await agreedWork()));
  if (linked) {
    beginWork(linked, place);
    saveAt(place);
    $("visiting").hidden = false;
  } else {
    dropLink();
    beginWork(savedAt(ownPlace()), ownPlace());
  }
}

async function agreedWork() {
  const linked = await workOf(location.hash).catch(() => update({ refusal: DAMAGED }));
  const faces = Object.entries(linked?.faces ?? {});
  if (!faces.length) return linked;
  $("consent-code").textContent = faces.map(([name, code]) => `# ${name}.py\n${code}`).join("\n\n");
  $("consent").showModal();
  await new Promise((resolve) => ($("consent").onclose = resolve));
  return $("consent").returnValue === "run" && linked;
}

function dropLink() {
  history.replaceState(null, "", location.pathname + location.search);
}

function leave() {
  dropLink();
  location.reload();
}

$("leave").onclick = leave;
$("adopt").onclick = () => {
  if (savedAt(ownPlace()) && !confirm(REPLACE)) return;
  saveAt(ownPlace());
  leave();
};
