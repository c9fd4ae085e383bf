// Arithmetic on a drawing. A place is [x, y] in metres, with y upwards. Nothing here changes its arguments.

const plus = (a, b) => [a[0] + b[0], a[1] + b[1]];
const minus = (a, b) => [a[0] - b[0], a[1] - b[1]];
const times = (a, factor) => [a[0] * factor, a[1] * factor];
const apart = (a, b) => Math.hypot(...minus(a, b));
const bearing = (from, to) => Math.atan2(to[1] - from[1], to[0] - from[0]);
const toMillimetres = (place) => place.map((value) => Math.round(value * 1000) / 1000);

function turned([x, y], angle) {
  return [x * Math.cos(angle) - y * Math.sin(angle), x * Math.sin(angle) + y * Math.cos(angle)];
}

function boundsOf(places) {
  const ends = (pick) => [0, 1].map((axis) => places.reduce((end, place) => pick(end, place[axis]), places[0][axis]));
  return {low: ends(Math.min), high: ends(Math.max)};
}

function frameAt(shapes, angle) {
  const {low, high} = boundsOf(shapes.flatMap((shape) => shape.corners.map((place) => turned(place, -angle))));
  return {angle, size: minus(high, low), middle: turned(times(plus(low, high), 0.5), angle)};
}

// The tightest box round some shapes. Its own x runs along the longer side of the first.
function frameOf(shapes) {
  const {corners} = shapes[0];
  const angle = corners.length === 4 ? bearing(corners[0], corners[1]) : 0;
  const [length, depth] = frameAt([shapes[0]], angle).size;
  return frameAt(shapes, length >= depth ? angle : angle + Math.PI / 2);
}

const intoFrame = (frame, place) => turned(minus(place, frame.middle), -frame.angle);
const outOfFrame = (frame, place) => plus(turned(place, frame.angle), frame.middle);

function cornersOf(frame) {
  const [x, y] = times(frame.size, 0.5);
  return [[-x, -y], [x, -y], [x, y], [-x, y]].map((place) => toMillimetres(outOfFrame(frame, place)));
}

function mapped(shape, change) {
  const ring = (corners) => corners.map((place) => toMillimetres(change(place)));
  return {...shape, corners: ring(shape.corners), holes: shape.holes.map(ring)};
}

const shifted = (shape, by) => mapped(shape, (place) => plus(place, by));
const turnedAbout = (shape, middle, angle) => mapped(shape, (place) => plus(middle, turned(minus(place, middle), angle)));

// To a new size along one of the frame's axes. `side` is the end that moves, 1 or -1.
function stretched(shape, frame, axis, side, size) {
  const fixed = (-side * frame.size[axis]) / 2;
  return mapped(shape, (place) => {
    const own = intoFrame(frame, place);
    return outOfFrame(frame, own.with(axis, fixed + ((own[axis] - fixed) * size) / (frame.size[axis] || 1)));
  });
}

const sidesOf = (ring) => ring.map((corner, n) => [corner, ring[(n + 1) % ring.length]]);

function isInside([x, y], rings) {
  const crosses = ([a, b]) => a[1] > y !== b[1] > y && x < a[0] + ((y - a[1]) * (b[0] - a[0])) / (b[1] - a[1]);
  return rings.flatMap(sidesOf).filter(crosses).length % 2 === 1;
}

function gapTo(place, shape) {
  const rings = [shape.corners, ...shape.holes];
  const toSide = ([a, b]) => {
    const [x, y] = turned(minus(place, a), -bearing(a, b));
    return Math.hypot(x - Math.min(Math.max(x, 0), apart(a, b)), y);
  };
  return isInside(place, rings) ? 0 : rings.flatMap(sidesOf).reduce((least, side) => Math.min(least, toSide(side)), Infinity);
}

// A line that is nearly level or upright becomes so.
function squared(from, to) {
  const [x, y] = minus(to, from).map(Math.abs);
  return x < 0.1 * y ? [from[0], to[1]] : y < 0.1 * x ? [to[0], from[1]] : to;
}
