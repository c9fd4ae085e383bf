// What a drag or a tap does. A gesture is made where the pointer goes down, and has any of these:
// `drag(to)` returns the drawing so far, `tap()` the drawing after a press without a drag, and `end()` follows either.

const TURN_STEP = Math.PI / 36;
const SMALLEST_M = 0.1;

function snapped({data, isSnapping}, place) {
  return toMillimetres(isSnapping ? place.map((value) => Math.round(value / data.snap_m) * data.snap_m) : place);
}

function boxBetween(one, other) {
  const size = minus(other, one).map((side) => Math.max(Math.abs(side), WALL_M));
  return {angle: 0, size, middle: times(plus(one, other), 0.5)};
}

function gestureAt(editor, from, grabbed) {
  const gestures = editor.tool === "select" ? GRABS : TOOLS;
  const name = editor.tool === "select" ? (grabbed.grab ?? "floor") : editor.tool;
  return (gestures[name] ?? addingAShape)(editor, editor.drawing, from, grabbed);
}

function addingAShape(editor, before, from) {
  const [kind, start] = [editor.tool, snapped(editor, from)];
  const adding = (frame) => {
    const shape = newShape(kind, frame);
    editor.selected = [before.shapes.length];
    return withShapes(before, kind === "back_room" ? [shape, doorOf(shape, before.outline)] : [shape]);
  };
  const wallTo = (end) => ({angle: bearing(start, end), size: [apart(start, end) + WALL_M, WALL_M], middle: times(plus(start, end), 0.5)});
  return {
    drag: (to) => adding(kind === "wall" ? wallTo(squared(start, snapped(editor, to))) : boxBetween(start, snapped(editor, to))),
    tap: () => adding({angle: 0, size: USUAL_SIZES[kind], middle: start}),
    end: () => (editor.tool = "select"),
  };
}

function placingAStation(key) {
  return (editor, before, from) => {
    const placing = (to) => {
      const at = snapped(editor, to);
      const isIndoors = gapTo(at, {corners: before.outline, holes: []}) < 0.01;
      editor.refusal = isIndoors ? "" : "That is outside the building. Choose a place inside the outline.";
      return isIndoors ? {...before, [key]: at} : before;
    };
    return {
      drag: placing,
      tap: () => (editor.tool === key ? placing(from) : before),
      end: () => editor.refusal || (editor.tool = "select"),
    };
  };
}

function withDepartmentAt(editor, drawing, at) {
  const shelves = drawing.shapes.filter(canHoldGoods);
  const near = shelves.filter((shape) => gapTo(at, shape) < GRIP_PX * editor.pixel);
  const shelf = near.sort((one, other) => gapTo(at, one) - gapTo(at, other))[0];
  if (!shelf) return drawing;
  return withDepartmentOn(drawing, shelf, at, editor.department);
}

const TOOLS = {
  dropoff_at: placingAStation("dropoff_at"),
  start_at: placingAStation("start_at"),

  department: (editor, before, from) => ({
    drag: (to) => withShapes(before, [newShape("department", boxBetween(from, to), editor.department)]),
    tap: () => withDepartmentAt(editor, before, from),
  }),

  outline(editor, before, from) {
    const corners = editor.sketch;
    const addCorner = () => {
      if (corners.length < 3 || apart(from, corners[0]) > GRIP_PX * editor.pixel) {
        editor.sketch = [...corners, corners.length ? squared(corners.at(-1), snapped(editor, from)) : snapped(editor, from)];
        return before;
      }
      [editor.sketch, editor.tool] = [[], "select"];
      return {...before, outline: corners.with(-1, squared(corners[0], corners.at(-1)))};
    };
    return {drag: addCorner, tap: addCorner};
  },

  // One drag, or a tap at each end.
  scale(editor, before, from) {
    const sketching = (line) => {
      editor.sketch = line;
      return before;
    };
    const [first] = editor.sketch.length === 1 ? editor.sketch : [];
    return {
      drag: (to) => sketching([from, squared(from, to)]),
      tap: () => sketching(first ? [first, squared(first, from)] : [from]),
    };
  },
};

const GRABS = {
  dropoff_at: TOOLS.dropoff_at,
  start_at: TOOLS.start_at,

  floor(editor, before, from, {adds}) {
    const kept = adds ? editor.selected : [];
    editor.selected = kept;
    return {
      drag(to) {
        const corners = cornersOf(boxBetween(from, to));
        const isWithin = (n) => before.shapes[n].corners.every((corner) => isInside(corner, [corners]));
        editor.sketch = [...corners, corners[0]];
        editor.selected = [...new Set([...kept, ...[...before.shapes.keys()].filter(isWithin)])];
        return before;
      },
      end: () => (editor.sketch = []),
    };
  },

  shape(editor, before, from, {n, adds}) {
    if (!editor.selected.includes(n)) editor.selected = adds ? [...editor.selected, n] : [n];
    const [corner] = before.shapes[n].corners;
    const by = (to) => minus(snapped(editor, plus(corner, minus(to, from))), corner);
    return {drag: (to) => withChanged(before, editor.selected, (shape) => shifted(shape, by(to)))};
  },

  end(editor, before, from, {n}) {
    const [[axis, side], frame] = [ENDS[n], frameOf(editor.selected.map((one) => before.shapes[one]))];
    const sizeAt = (to) => frame.size[axis] + side * (intoFrame(frame, to)[axis] - intoFrame(frame, from)[axis]);
    const resized = (shape, to) => stretched(shape, frame, axis, side, Math.max(snapped(editor, [sizeAt(to)])[0], SMALLEST_M));
    return {drag: (to) => withChanged(before, editor.selected, (shape) => resized(shape, to))};
  },

  turn(editor, before, from) {
    const {middle} = frameOf(editor.selected.map((one) => before.shapes[one]));
    const angleAt = (to) => bearing(middle, to) - bearing(middle, from);
    const stepped = (angle) => (editor.isSnapping ? Math.round(angle / TURN_STEP) * TURN_STEP : angle);
    return {drag: (to) => withChanged(before, editor.selected, (shape) => turnedAbout(shape, middle, stepped(angleAt(to))))};
  },

  corner: (editor, before, from, {n}) => ({
    drag: (to) => ({...before, outline: before.outline.with(n, snapped(editor, to))}),
  }),

  // It moves at right angles to itself, so that square corners stay square.
  side(editor, before, from, {n}) {
    const ends = [n, (n + 1) % before.outline.length];
    const angle = bearing(...ends.map((end) => before.outline[end]));
    const by = (to) => turned([0, snapped(editor, turned(minus(to, from), -angle))[1]], angle);
    editor.selected = [];
    const moved = (to) => before.outline.map((corner, at) => (ends.includes(at) ? toMillimetres(plus(corner, by(to))) : corner));
    return {drag: (to) => ({...before, outline: moved(to)})};
  },

  category: (editor, before, from, {n}) => ({
    drag: (to) => ({...before, pins: before.pins.with(n, toMillimetres(to))}),
  }),
};
