// Paints any display from its scene, as pictures/painter.py does for `lightdial render`.

import { element } from "./dom.js";
import { Glow } from "./glow.js";
import { bytesOf, lampsOf } from "./lamps.js";
import { coverOf, pixelsOf } from "./shapes.js";

const LAMP_BYTES = 6; // red, green and blue of its body, and then of its centre

export function painterOf(scene) {
  return new Painter(scene);
}

class Painter {
  #shown;

  constructor(scene) {
    const { body, shrink, diffuser } = scene;
    const { width, height } = body;
    const [columns, rows] = [width, height].map((pixels) => Math.ceil(pixels / shrink));
    const glow = (halos) =>
      new Glow(
        columns,
        rows,
        halos.map(([radius, strength]) => [radius / shrink, strength]),
      );
    this.canvas = element("canvas", { width, height });
    this.context = this.canvas.getContext("2d", { alpha: false });
    this.unlit = pixelsOf(body);
    this.lit = new ImageData(width, height);
    this.lamps = lampsOf(scene);
    this.planes = [0, 1, 2].map(() => new Float32Array(columns * rows));
    this.glow = glow(scene.halos);
    if (diffuser) {
      const layer = element("canvas", { width, height }).getContext("2d");
      this.diffuser = { mask: stencilOf(diffuser.mask), layer, glow: glow(diffuser.halos) };
    }
  }

  paint(lights) {
    if (lights === this.#shown) return;
    this.#shown = lights;
    this.#light(bytesOf(lights));
    this.context.putImageData(this.lit, 0, 0);
    this.glow.spread(this.planes);
    lay(this.context, "screen", this.diffuser ? this.#diffused() : this.glow.canvas);
  }

  #light(levels) {
    const { lit, planes } = this;
    lit.data.set(this.unlit.data);
    for (const plane of planes) plane.fill(0);
    this.lamps.forEach((lamp, number) => {
      const at = LAMP_BYTES * number;
      if (!(levels[at] || levels[at + 1] || levels[at + 2])) return;
      for (let channel = 0; channel < 3; channel++) {
        const body = levels[at + channel];
        lamp.shine(planes[channel], body);
        if (!this.diffuser) lamp.paint(lit.data, channel, body, levels[at + 3 + channel]);
      }
    });
  }

  /** The diffuser's own glow where its mask is, and the scene's elsewhere. */
  #diffused() {
    const { mask, layer, glow } = this.diffuser;
    glow.spread(this.planes);
    lay(layer, "source-over", glow.canvas);
    lay(layer, "destination-in", mask);
    lay(layer, "destination-over", this.glow.canvas);
    return layer.canvas;
  }
}

/** A canvas that is opaque where the mask is white, and clear elsewhere. */
function stencilOf(mask) {
  const { width, height } = mask;
  const image = new ImageData(width, height);
  for (const [at, cover] of coverOf(mask).entries()) image.data[4 * at + 3] = cover;
  const canvas = element("canvas", { width, height });
  canvas.getContext("2d").putImageData(image, 0, 0);
  return canvas;
}

function lay(context, operation, image) {
  context.globalCompositeOperation = operation;
  context.drawImage(image, 0, 0, context.canvas.width, context.canvas.height);
}
