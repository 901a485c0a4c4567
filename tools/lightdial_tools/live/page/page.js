// Python runs the clock and owns every control's value. Each module shows one part of that.

import "./stage.js";
import "./captions.js";
import "./buttons.js";
import "./buzzer.js";
import "./status.js";
import "./gallery.js";
import "./pickers.js";
import "./settings.js";
import "./file.js";
import "./world.js";
import "./editor.js";
import "./wiring.js";
import "./download.js";
import "./set_time.js";
import "./sharing.js";
import { connect } from "./line.js";
import { site } from "./site.js";
import { openTab } from "./tabs.js";

document.body.classList.toggle("in-browser", Boolean(site.python));
openTab(site.python ? "pick" : "adjust");
connect();
