// The light round the lamps. It has no detail, so it is worked out on a small grid of cells.

const PASSES = 3; // so many box blurs are very like a Gaussian one

export class Glow {
  /** Each halo is a radius in cells and a strength. */
  constructor(width, height, halos) {
    this.halos = halos;
    this.image = new ImageData(width, height);
    this.image.data.fill(255);
    this.canvas = Object.assign(document.createElement("canvas"), { width, height });
    this.context = this.canvas.getContext("2d");
    [this.halo, this.spare, this.total] = [0, 1, 2].map(() => new Float32Array(width * height));
  }

  /** Blur a plane each of red, green and blue light on to `canvas`. */
  spread(planes) {
    const { halo, spare, total, image } = this;
    planes.forEach((plane, channel) => {
      total.fill(0);
      for (const [radius, strength] of this.halos) {
        blur(plane, halo, spare, image, radius);
        for (let cell = 0; cell < total.length; cell++) total[cell] += strength * halo[cell];
      }
      const { data } = image;
      for (let cell = 0; cell < total.length; cell++) data[4 * cell + channel] = total[cell];
    });
    this.context.putImageData(image, 0, 0);
  }
}

/** A Gaussian blur of one plane into another. All three planes have this width and height. */
export function blur(from, to, spare, { width, height }, sigma) {
  const reach = boxReach(sigma);
  for (let pass = 0; pass < PASSES; pass++) {
    blurRows(pass ? to : from, spare, width, height, reach);
    blurRows(spare, to, height, width, reach);
  }
}

/** How far each way a box must reach for its passes to add up to this deviation. */
function boxReach(sigma) {
  const variance = sigma ** 2 / PASSES;
  const whole = Math.floor((Math.sqrt(12 * variance + 1) - 1) / 2);
  const wanting = (2 * whole + 1) * (whole * (whole + 1) - 3 * variance);
  return whole + wanting / (6 * (variance - (whole + 1) ** 2));
}

/** Rows are written out as columns, so that two calls blur both ways. */
function blurRows(from, to, width, height, reach) {
  const whole = Math.floor(reach);
  const part = reach - whole;
  const share = 1 / (2 * reach + 1);
  for (let y = 0, row = 0; y < height; y++, row += width) {
    let sum = 0;
    let behind = 0;
    for (let x = 0; x <= whole && x < width; x++) sum += from[row + x];
    for (let x = 0; x < width; x++) {
      const ahead = x + whole + 1 < width ? from[row + x + whole + 1] : 0;
      to[x * height + y] = (sum + part * (behind + ahead)) * share;
      behind = x >= whole ? from[row + x - whole] : 0;
      sum += ahead - behind;
    }
  }
}
