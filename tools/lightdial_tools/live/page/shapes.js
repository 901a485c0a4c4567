// Turns a drawing, as pictures/shapes.py describes it, into pixels.

import { element } from "./dom.js";

const SHAPES = {
  box(pen, left, top, width, height, radius) {
    pen.roundRect(left, top, width, height, radius);
    pen.fill();
  },
  polygon(pen, points) {
    for (const [x, y] of points) pen.lineTo(x, y);
    pen.fill();
  },
  line(pen, points, width) {
    for (const [x, y] of points) pen.lineTo(x, y);
    pen.lineWidth = width;
    pen.stroke();
  },
};

export function pixelsOf({ width, height, ground, shapes }) {
  const pen = element("canvas", { width, height }).getContext("2d", { willReadFrequently: true });
  pen.lineCap = pen.lineJoin = "round";
  pen.fillStyle = ground;
  pen.fillRect(0, 0, width, height);
  for (const [kind, ...measures] of shapes) {
    pen.fillStyle = pen.strokeStyle = measures.pop();
    pen.beginPath();
    SHAPES[kind](pen, ...measures);
  }
  return pen.getImageData(0, 0, width, height);
}

/** How white each pixel of a mask is, from 0 to 255. */
export function coverOf(mask) {
  return pixelsOf(mask).data.filter((_, at) => at % 4 === 0);
}
