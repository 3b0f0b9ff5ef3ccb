// The loops of src/canvas/painter.rs that would otherwise call out of wasm for every item.

/** @type {HTMLCanvasElement | undefined} */
let small;

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Float64Array} numbers x, y, width and height of each
 */
export function fillRects(context, numbers) {
  for (let at = 0; at < numbers.length; at += 4) {
    context.fillRect(numbers[at], numbers[at + 1], numbers[at + 2], numbers[at + 3]);
  }
}

/**
 * Stretches a picture over a rectangle, without blurring it.
 * @param {CanvasRenderingContext2D} context
 * @param {Uint8Array<ArrayBuffer>} rgba
 * @param {number} columns
 * @param {Float64Array} place x, y, width and height
 */
export function drawPixels(context, rgba, columns, place) {
  if (rgba.length === 0) return;
  const image = new ImageData(new Uint8ClampedArray(rgba.buffer, rgba.byteOffset, rgba.length), columns);
  small ??= document.createElement('canvas');
  if (small.width !== image.width) small.width = image.width;
  if (small.height !== image.height) small.height = image.height;
  small.getContext('2d', { alpha: false })?.putImageData(image, 0, 0);
  context.imageSmoothingEnabled = false;
  context.drawImage(small, place[0], place[1], place[2], place[3]);
}
