// Draws the editor's canvas. Whatever can be grabbed says what it is in `data-grab`, and which one in `data-n`.

const HANDLE_PX = 5;
const GRIP_PX = 12; // for a finger
const MOST_OUTLINE_HANDLES = 80;
const MOST_GRID_LINES = 120;

const onSheet = ([x, y]) => `${x},${-y}`;
const pathOf = (rings) => rings.map((ring) => `M${ring.map(onSheet).join(" ")}Z`).join("");
const centredAt = ([x, y]) => ({cx: x, cy: -y});

// Show all of the drawing, with a margin. The canvas scrolls once it is zoomed.
function fit(editor) {
  const {drawing, svg, zoom} = editor;
  const picture = drawing.picture_size ? [[0, 0], drawing.picture_size] : [];
  const {low, high} = boundsOf([...drawing.outline, ...picture, ...drawing.shapes.flatMap((shape) => shape.corners)]);
  const margin = 0.04 * Math.max(10, ...minus(high, low));
  const [width, depth] = plus(minus(high, low), [2 * margin, 2 * margin]);
  svg.setAttribute("viewBox", `${low[0] - margin} ${-high[1] - margin} ${width} ${depth}`);
  svg.style.width = svg.style.height = `${100 * zoom}%`;
  editor.pixel = Math.max(width / (svg.clientWidth || 800), depth / (svg.clientHeight || 500)); // in metres
  drawGround(editor, low, high);
}

function drawGround({data, drawing, svg}, low, high) {
  const layer = svg.querySelector(".ground");
  layer.replaceChildren();
  if (drawing.picture_size) {
    const [width, height] = drawing.picture_size;
    const href = `data:image/webp;base64,${data.picture}`;
    add(layer, "image", {href, y: -height, width, height, preserveAspectRatio: "none"});
    return;
  }
  let step = 4 * data.snap_m;
  while (Math.max(...minus(high, low)) / step > MOST_GRID_LINES) step *= 5;
  const lines = (axis) => {
    const first = Math.ceil(low[axis] / step);
    const count = Math.floor(high[axis] / step) - first + 1;
    const line = (at) => `M${onSheet(low.with(axis, at))}L${onSheet(high.with(axis, at))}`;
    return Array.from({length: count}, (_, n) => line((first + n) * step)).join("");
  };
  add(layer, "path", {class: "grid", d: lines(0) + lines(1)});
}

function draw(editor) {
  const layer = editor.svg.querySelector(".things");
  layer.replaceChildren();
  editor.svg.dataset.tool = editor.tool;
  for (const part of [drawOutline, drawShapes, drawCategories, drawAreas, drawStations, drawHandles, drawSketch]) {
    part(editor, layer);
  }
}

function addText(layer, text, [x, y], pixel, attributes = {}) {
  const element = add(layer, "text", {x, y: -y, dy: ".35em", "font-size": 12 * pixel, "stroke-width": 3 * pixel, ...attributes});
  element.textContent = text;
  return element;
}

function addHandle(layer, at, pixel, grab, n, name) {
  const group = add(layer, "g", {class: "handle", "data-grab": grab, "data-n": n});
  add(group, "circle", {...centredAt(at), r: GRIP_PX * pixel, class: "grip"});
  add(group, "circle", {...centredAt(at), r: HANDLE_PX * pixel});
  add(group, "title").textContent = name;
}

function drawOutline({drawing}, layer) {
  add(layer, "path", {class: "outline", d: pathOf([drawing.outline])});
  for (const [n, [a, b]] of sidesOf(drawing.outline).entries()) {
    add(layer, "path", {class: "side", d: `M${onSheet(a)}L${onSheet(b)}`, "data-grab": "side", "data-n": n});
  }
}

function drawShapes({data, drawing, marks, pixel, selected}, layer) {
  const numbered = [...drawing.shapes.entries()].filter(([, {kind}]) => kind !== "department");
  // Rooms lie below the rest, and doors above.
  const height = ([, {kind}]) => (kind === "door") - (kind === "back_room");
  for (const [n, shape] of numbered.sort((one, other) => height(one) - height(other))) {
    const states = [selected.includes(n) && "selected", marks.stranded.has(shape) && "stranded"].filter(Boolean);
    const look = {class: ["shape", shape.kind, ...states].join(" "), d: pathOf([shape.corners, ...shape.holes])};
    const [name, darkness] = data.looks[shape.kind];
    const path = add(layer, "path", {...look, "fill-opacity": darkness, "data-grab": "shape", "data-n": n});
    add(path, "title").textContent = marks.stranded.has(shape) ? `${name}: nobody can get here` : name;
    if (shape.kind === "back_room") {
      const {low, high} = boundsOf(shape.corners);
      addText(layer, name, [(low[0] + high[0]) / 2, low[1] + 9 * pixel], pixel, {"pointer-events": "none", class: "sign"});
    }
  }
}

function drawAreas({data, drawing, pixel, selected}, layer) {
  for (const [n, shape] of drawing.shapes.entries()) {
    if (shape.kind !== "department") continue;
    const {label, colour} = data.departments.find(({name}) => name === shape.department) ?? {label: shape.department};
    const group = add(layer, "g", {"data-grab": "shape", "data-n": n, color: colour ?? "gray"});
    add(group, "path", {class: `area ${selected.includes(n) ? "selected" : ""}`, d: pathOf([shape.corners, ...shape.holes])});
    const {middle, size, angle} = frameOf([shape]);
    const isUpright = Math.abs(Math.sin(angle)) > 0.7 && size[1] < 7 * pixel * label.length;
    addText(group, label, middle, pixel, {class: "sign", transform: isUpright ? `rotate(-90 ${onSheet(middle)})` : ""});
  }
}

function drawCategories({data, drawing, marks, pixel}, layer) {
  for (const [n, {label, department, at, is_guessed, is_cut_off}] of marks.points.entries()) {
    if (!at) continue;
    const colour = data.departments.find(({name}) => name === department)?.colour ?? "gray";
    const state = is_cut_off ? "stranded" : is_guessed && !drawing.pins[n] ? "guessed" : "";
    const look = {class: `category ${state}`, r: (is_cut_off ? 5 : 3) * pixel, color: colour};
    const dot = add(layer, "circle", {...centredAt(drawing.pins[n] ?? at), ...look, "data-grab": "category", "data-n": n});
    add(dot, "title").textContent = label + (is_cut_off ? ": nobody can get here" : "");
  }
}

function drawStations({drawing, marks, pixel, tool}, layer) {
  if (["scale", "outline"].includes(tool)) return; // they would hide the picture
  const stations = [["start_at", "Start"], ["dropoff_at", "Drop-off"]];
  for (const [key, name] of stations) {
    const at = drawing[key] ?? marks[key];
    if (!at) continue;
    const group = add(layer, "g", {class: "station", "data-grab": key});
    add(group, "rect", {x: at[0] - 7 * pixel, y: -at[1] - 7 * pixel, width: 14 * pixel, height: 14 * pixel, rx: 3 * pixel});
    addText(group, name, plus(at, [0, 15 * pixel]), pixel, {class: "sign"});
  }
}

// A frame's handles, as [axis, side].
const ENDS = [[0, 1], [0, -1], [1, 1], [1, -1]];

function drawHandles({drawing, pixel, selected, tool}, layer) {
  if (tool !== "select") return;
  if (!selected.length) {
    const corners = drawing.outline.length <= MOST_OUTLINE_HANDLES ? drawing.outline : [];
    corners.forEach((corner, n) => addHandle(layer, corner, pixel, "corner", n, "Drag this corner"));
    return;
  }
  const frame = frameOf(selected.map((n) => drawing.shapes[n]));
  const beyond = (axis, side, pixels) => outOfFrame(frame, [0, 0].with(axis, side * (frame.size[axis] / 2 + pixels * pixel)));
  ENDS.forEach(([axis, side], n) => addHandle(layer, beyond(axis, side, GRIP_PX), pixel, "end", n, "Drag to resize"));
  addHandle(layer, beyond(1, 1, 3.2 * GRIP_PX), pixel, "turn", 0, "Drag to turn");
  addText(layer, "↻", beyond(1, 1, 3.2 * GRIP_PX), pixel, {class: "turn", "font-size": 20 * pixel});
}

// What is still being drawn: a box round shapes, a new outline, or a line of known length.
function drawSketch({sketch, pixel}, layer) {
  if (!sketch.length) return;
  add(layer, "path", {class: "sketch", d: `M${sketch.map(onSheet).join(" ")}`});
  for (const end of [sketch[0], sketch.at(-1)]) add(layer, "circle", {...centredAt(end), r: 4 * pixel, class: "pen"});
}
