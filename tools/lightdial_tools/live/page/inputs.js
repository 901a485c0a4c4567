// An input for each kind of setting, and how its value is shown and read.

import { element } from "./dom.js";

export function inputFor({ kind, allowed, example }) {
  const placeholder = example && `e.g. ${example}`;
  switch (kind) {
    case "bool":
      return element("input", { type: "checkbox" });
    case "color":
      return element("input", { type: "color" });
    case "choice":
      return element("select", {}, ...allowed.map((name) => new Option(name || "not set", name)));
    case "int":
      return element("input", { type: "number", min: allowed[0], max: allowed[1], placeholder });
    default: {
      const properties = { type: "text", maxLength: 200, spellcheck: false, autocapitalize: "off" };
      const input = element("input", { ...properties, placeholder });
      if (kind === "zones") input.setAttribute("list", "zones");
      return input;
    }
  }
}

/** Show a value as a settings file has it. */
export function write(input, value) {
  if (input.type === "checkbox") input.checked = /^(true|yes|on|1)$/i.test(value);
  else if (input.type === "color") input.value = value.replace(/^(0x|#)?(?=[\da-f]{6}$)/i, "#");
  else if (!input.options) input.value = value;
  else {
    const isMeant = (option) => option.value.toLowerCase() === value.toLowerCase();
    input.selectedIndex = [...input.options].findIndex(isMeant);
  }
}

export function read(input) {
  return input.type === "checkbox" ? input.checked : input.value.trim();
}
