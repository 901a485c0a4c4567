// The steps. Others watch `tab`, so that nothing is made or fetched before it is in sight.

import { $ } from "./dom.js";
import { update } from "./state.js";

const tabs = [...$("tabs").children];
const nameOf = (tab) => tab.getAttribute("aria-controls");

export function openTab(name) {
  for (const tab of tabs) {
    const isOpen = nameOf(tab) === name;
    tab.ariaSelected = isOpen;
    tab.tabIndex = isOpen ? 0 : -1;
    $(nameOf(tab)).hidden = !isOpen;
  }
  update({ tab: name });
}

tabs.forEach((tab, at) => {
  tab.onclick = () => {
    openTab(nameOf(tab));
    $(nameOf(tab)).scrollIntoView(); // which on a phone brings it up under the clock
  };
  tab.onkeydown = (event) => {
    const next = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 }[event.key];
    if (next === undefined) return;
    event.preventDefault();
    const other = tabs.at(next % tabs.length);
    other.focus();
    other.click();
  };
});
