// A scene's lamps, as lists of the pixels and the cells of glow that each one covers.

import { blur } from "./glow.js";
import { coverOf } from "./shapes.js";

export function bytesOf(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
}

export function lampsOf(scene) {
  const lenses = scene.lenses.map(lensOf);
  return scene.lamps.map(([left, top, lens]) => new Lamp(scene, left, top, lenses[lens]));
}

/** A lamp's width, and how much of each pixel is covered by it and by its pale centre. */
function lensOf([mask, softness]) {
  const shape = coverOf(mask);
  const centre = new Float32Array(shape.length);
  if (softness) blur(shape, centre, new Float32Array(shape.length), mask, softness);
  return [mask.width, shape, centre.map((level) => Math.max(0, 2 * level - 255))];
}

class Lamp {
  constructor({ body: { width, height }, shrink }, left, top, [lensWidth, shape, centre]) {
    const pixels = []; // threes of an offset, and how much body and centre are there
    const cells = new Map();
    shape.forEach((cover, at) => {
      const x = left + (at % lensWidth);
      const y = top + Math.floor(at / lensWidth);
      if (!(cover || centre[at]) || x < 0 || y < 0 || x >= width || y >= height) return;
      pixels.push(4 * (y * width + x), cover, centre[at]);
      const cell = Math.floor(y / shrink) * Math.ceil(width / shrink) + Math.floor(x / shrink);
      cells.set(cell, (cells.get(cell) ?? 0) + cover / 255 / shrink ** 2);
    });
    this.pixels = Int32Array.from(pixels);
    this.cells = Int32Array.from(cells.keys());
    this.shares = Float32Array.from(cells.values());
  }

  /** Paint one channel of the lit lamp into an image's data. */
  paint(data, channel, body, centre) {
    const { pixels } = this;
    for (let n = 0; n < pixels.length; n += 3) {
      const at = pixels[n] + channel;
      const lit = data[at] + ((body - data[at]) * pixels[n + 1]) / 255;
      data[at] = lit + ((centre - lit) * pixels[n + 2]) / 255;
    }
  }

  /** Add its light to one channel's plane of cells. */
  shine(plane, level) {
    const { cells, shares } = this;
    for (let n = 0; n < cells.length; n++) plane[cells[n]] += level * shares[n];
  }
}
