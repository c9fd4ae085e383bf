// Changes to a drawing, which is a floor as the scenario holds it, with `pins`: each category's own place, or null.

const USUAL_SIZES = {shelf: [10, 1.25], island: [3, 2], counter: [4, 1], wall: [6, 0.25], door: [2, 2], back_room: [8, 6]};
const USUAL_AREA = [6, 6];
const WALL_M = 0.25;
const BESIDE_M = 1; // a category so near a shelf is on it

const newShape = (kind, frame, department = "") => ({kind, corners: cornersOf(frame), holes: [], department});
const canHoldGoods = ({kind}) => ["shelf", "island", "counter"].includes(kind);
const withShapes = (drawing, shapes) => ({...drawing, shapes: [...drawing.shapes, ...shapes]});

// The box of a shelf that its departments cover.
function coverOf(shelf) {
  const frame = frameOf([shelf]);
  return {...frame, size: plus(frame.size, [0.3, 0.3])};
}

function liesWithin(area, cover) {
  const around = cornersOf({...cover, size: plus(cover.size, [0.1, 0.1])});
  return area.corners.every((corner) => isInside(corner, [around]));
}

// The part of a department's area that lies on a shelf, or null.
function partOn(area, cover) {
  const {low, high} = boundsOf(area.corners.map((corner) => intoFrame(cover, corner)));
  const half = times(cover.size, 0.5);
  const [from, to] = [low.map((end, axis) => Math.max(end, -half[axis])), high.map((end, axis) => Math.min(end, half[axis]))];
  if (minus(to, from).some((side) => side < 0.3)) return null;
  const middle = outOfFrame(cover, times(plus(from, to), 0.5));
  return newShape("department", {angle: cover.angle, middle, size: minus(to, from)}, area.department);
}

// What stands on a shelf goes with it: its departments, and the categories that were given a place there.
// An area that also covers shelves which stay is left for those, and the shelf takes its own part along.
function withChanged(drawing, numbers, change) {
  const goods = drawing.shapes.filter(canHoldGoods);
  const moving = numbers.map((n) => drawing.shapes[n]);
  const shelves = moving.filter(canHoldGoods);
  const [carried, parts] = [new Set(moving), []];
  for (const area of drawing.shapes.filter((shape) => shape.department && !carried.has(shape))) {
    const own = shelves.map((shelf) => partOn(area, coverOf(shelf))).filter(Boolean);
    if (!own.length) continue;
    const isShared = goods.some((shelf) => !carried.has(shelf) && partOn(area, coverOf(shelf)));
    if (isShared && !shelves.some((shelf) => liesWithin(area, coverOf(shelf)))) parts.push(...own);
    else carried.add(area);
  }
  const isCarried = (pin) => {
    const gap = Math.min(...shelves.map((shelf) => gapTo(pin, shelf)));
    return gap < BESIDE_M && goods.every((shelf) => gapTo(pin, shelf) >= gap);
  };
  return {
    ...drawing,
    shapes: [...drawing.shapes.map((shape) => (carried.has(shape) ? change(shape) : shape)), ...parts.map(change)],
    pins: drawing.pins.map((pin) => (pin && isCarried(pin) ? change({corners: [pin], holes: []}).corners[0] : pin)),
  };
}

// A back room comes with a door, on the side that faces the middle of the store.
function doorOf(room, outline) {
  const {low, high} = boundsOf(outline);
  const centre = times(plus(low, high), 0.5);
  const middles = sidesOf(room.corners).map(([a, b]) => ({middle: times(plus(a, b), 0.5), angle: bearing(a, b)}));
  const nearest = middles.reduce((one, other) => (apart(other.middle, centre) < apart(one.middle, centre) ? other : one));
  return newShape("door", {...nearest, size: [1.5, 0.75]});
}

// The departments that are dropped on one shelf share its length. One that is there already is taken off.
function withDepartmentOn(drawing, shelf, at, department) {
  // A map's shelves may be one piece round the whole store.
  if (shelf.corners.length > 12 || shelf.holes.length) {
    return withShapes(drawing, [newShape("department", {angle: 0, middle: at, size: USUAL_AREA}, department)]);
  }
  const frame = coverOf(shelf);
  const [length, depth] = frame.size;
  const there = drawing.shapes.filter((one) => one.department && liesWithin(one, frame));
  const along = (place) => intoFrame(frame, place)[0];
  const others = there.filter((area) => area.department !== department);
  const sharing = others.map((area) => [along(frameOf([area]).middle), area.department]);
  if (others.length === there.length) sharing.push([along(at), department]);
  const areas = sharing.sort(([one], [other]) => one - other).map(([, name], n) => {
    const middle = outOfFrame(frame, [((n + 0.5) / sharing.length - 0.5) * length, 0]);
    return newShape("department", {angle: frame.angle, middle, size: [length / sharing.length, depth]}, name);
  });
  return {...drawing, shapes: [...drawing.shapes.filter((shape) => !there.includes(shape)), ...areas]};
}

// Side by side with the shapes, towards wherever more of the copies fit.
function rowsOf(shapes, count, aisle, outline) {
  const frame = frameOf(shapes);
  const steps = (side) => Array.from({length: count}, (_, n) => turned([0, side * (n + 1) * (frame.size[1] + aisle)], frame.angle));
  const fitting = (side) => steps(side).filter((by) => isInside(plus(frame.middle, by), [outline])).length;
  return steps(fitting(-1) > fitting(1) ? -1 : 1).flatMap((by) => shapes.map((shape) => shifted(shape, by)));
}

function rescaled(drawing, factor) {
  const scale = (place) => place && toMillimetres(times(place, factor));
  return {
    outline: drawing.outline.map(scale),
    shapes: drawing.shapes.map((shape) => mapped(shape, scale)),
    start_at: scale(drawing.start_at),
    dropoff_at: scale(drawing.dropoff_at),
    picture_size: scale(drawing.picture_size),
    pins: drawing.pins.map(scale),
    is_scale_guessed: false,
  };
}

// A category loses its own place where its shelf has gone, or where a department's area now decides.
function withPinsReleased(before, after, departments) {
  if (after.pins !== before.pins) return after; // the change has placed them itself
  const only = (one, other) => one.shapes.filter((shape) => !other.shapes.includes(shape));
  const gone = only(before, after).filter(canHoldGoods);
  const areas = only(after, before).filter(({kind}) => kind === "department");
  const isReleased = (pin, n) =>
    (isInside(pin, [before.outline]) && !isInside(pin, [after.outline])) ||
    areas.some((area) => area.department === departments[n] || gapTo(pin, area) < BESIDE_M / 2) ||
    gone.some((shape) => gapTo(pin, shape) < BESIDE_M);
  return {...after, pins: after.pins.map((pin, n) => (pin && isReleased(pin, n) ? null : pin))};
}
