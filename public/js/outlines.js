// The shapes of an SVG drawing as polygons. Nothing of the file enters the page but the numbers of its geometry.

/** @typedef {[number, number]} Point */
/** @typedef {{ names: string[], polygons: Point[][] }} Shape */

const SVG = 'http://www.w3.org/2000/svg';
const SHAPES = ['path', 'rect', 'circle', 'ellipse', 'polygon', 'polyline'];
const GROUPS = ['svg', 'g', 'a', 'switch'];
const GEOMETRY = ['d', 'points', 'x', 'y', 'width', 'height', 'cx', 'cy', 'r', 'rx', 'ry', 'transform'];
const NAMES = ['id', 'inkscape:label', 'data-name', 'serif:id'];
const MOST_BYTES = 5e6;
const MOST_ELEMENTS = 5000;
const SAMPLES = 160;

/**
 * @param {Point[]} polygon
 * @param {Point} point
 */
function holds(polygon, [x, y]) {
  const crosses = (/** @type {Point} */ [x1, y1], /** @type {number} */ at) => {
    const [x2, y2] = polygon[(at + 1) % polygon.length];
    return y1 > y !== y2 > y && x < x1 + ((y - y1) / (y2 - y1)) * (x2 - x1);
  };
  return polygon.filter(crosses).length % 2 === 1;
}

/** @param {Point[]} polygon */
const area = (polygon) =>
  polygon.reduce((sum, [x, y], at) => {
    const [nextX, nextY] = polygon[(at + 1) % polygon.length];
    return sum + x * nextY - nextX * y;
  }, 0);

/** @param {Point[]} points */
const corners = (points) =>
  points.filter(([x, y], at) => {
    const [[x0, y0], [x1, y1]] = [points.at(at - 1) ?? [x, y], points[(at + 1) % points.length]];
    return Math.abs(Math.atan2(y - y0, x - x0) - Math.atan2(y1 - y, x1 - x)) > 0.004;
  });

/**
 * A hole runs the other way round, which is how the glass tells it.
 * @param {SVGGeometryElement} shape
 * @returns {Point[][]}
 */
function polygonsOf(shape) {
  const [step, matrix] = [shape.getTotalLength() / SAMPLES, shape.getCTM() ?? undefined];
  /** @type {Point[][]} */
  const runs = [];
  for (let at = 0, last = null; at < SAMPLES && step > 0; at += 1) {
    const point = shape.getPointAtLength(at * step);
    if (!last || Math.hypot(point.x - last.x, point.y - last.y) > 1.05 * step) runs.push([]);
    const { x, y } = point.matrixTransform(matrix);
    runs[runs.length - 1].push([x, y]);
    last = point;
  }
  const polygons = runs.map(corners).filter((polygon) => polygon.length > 2);
  return polygons.map((polygon) => {
    const isHole = polygons.filter((other) => other !== polygon && holds(other, polygon[0])).length % 2 === 1;
    return area(polygon) < 0 === isHole ? polygon : [...polygon].reverse();
  });
}

/** @param {Element} element */
function namesOf(element) {
  const title = [...element.children].find((child) => child.localName === 'title')?.textContent;
  return [...NAMES.map((name) => element.getAttribute(name)), title].flatMap((name) => name || []);
}

/**
 * @param {Document} drawing
 * @param {SVGElement} stage where the copies are measured
 */
function shapesIn(drawing, stage) {
  /** @type {Shape[]} */
  const shapes = [];
  let budget = MOST_ELEMENTS;
  const visit = (/** @type {Element} */ element, /** @type {Element} */ parent, /** @type {string[]} */ outer) => {
    if (--budget < 0) throw new Error(`it has more than ${MOST_ELEMENTS} shapes`);
    const [tag, names] = [element.localName, [...namesOf(element), ...outer]];
    const copy = parent.appendChild(document.createElementNS(SVG, SHAPES.includes(tag) ? tag : 'g'));
    for (const name of GEOMETRY.filter((name) => element.hasAttribute(name))) {
      copy.setAttribute(name, element.getAttribute(name) ?? '');
    }
    if (copy instanceof SVGGeometryElement) {
      shapes.push({ names, polygons: polygonsOf(copy) });
    } else if (tag === 'use') {
      const used = drawing.getElementById(
        (element.getAttribute('href') ?? element.getAttribute('xlink:href') ?? '').slice(1),
      );
      const [x, y] = ['x', 'y'].map((name) => parseFloat(element.getAttribute(name) ?? '') || 0);
      copy.setAttribute('transform', `${element.getAttribute('transform') ?? ''} translate(${x} ${y})`);
      // The copy's own name counts before the original's.
      const first = shapes.length;
      if (used) [...(used.localName === 'symbol' ? used.children : [used])].forEach((part) => visit(part, copy, []));
      shapes.slice(first).forEach((shape) => (shape.names = [...names, ...shape.names]));
    } else if (GROUPS.includes(tag)) {
      [...element.children].forEach((child) => visit(child, copy, names));
    } else if (tag === 'text') {
      shapes.push({ names, polygons: [] });
    }
  };
  visit(drawing.documentElement, stage, []);
  return shapes;
}

/** @param {Blob} file */
export async function outlines(file) {
  if (file.size > MOST_BYTES) throw new Error(`it is larger than ${MOST_BYTES / 1e6} MB`);
  const bytes = new Uint8Array(await file.arrayBuffer());
  const encoding = { 0xff: 'utf-16le', 0xfe: 'utf-16be' }[bytes[0]] ?? 'utf-8';
  const drawing = new DOMParser().parseFromString(new TextDecoder(encoding).decode(bytes).trim(), 'image/svg+xml');
  if (drawing.querySelector('parsererror') || drawing.documentElement.localName !== 'svg') {
    throw new Error('it is not a well-formed SVG');
  }
  const stage = document.body.appendChild(document.createElementNS(SVG, 'svg'));
  try {
    return shapesIn(drawing, stage);
  } finally {
    stage.remove();
  }
}
