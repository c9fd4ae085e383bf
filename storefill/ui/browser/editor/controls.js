// The buttons and fields round the canvas.

const HINTS = {
  select: "Add things with the buttons above, then drop departments on the shelves. Click anything to change it.",
  shelf: "Drag out one shelf, from corner to corner. Then you can copy it in rows.",
  island: "Drag out a table or a chest that has goods on all sides.",
  counter: "Drag out a till or a counter. It has goods only if you drop a department on it.",
  back_room: "Drag out the room. It comes with a door.",
  wall: "Drag from one end of the wall to the other.",
  door: "Drag over the part of a wall that is open.",
  outline: "Click each corner of the shop floor in turn, and then the first one again.",
  dropoff_at: "Click where picked orders are handed in and packed.",
  start_at: "Only if shifts do not begin at the drop-off: click where they do.",
  department: "Click each shelf that it stands on, or drag a box over them. Click a shelf again to take it off.",
  scale: "Drag along something whose length you know, such as an outer wall.",
};
const MOST_ZOOM = 8;
const MOST_COPIES = 100;

const selection = ({drawing, selected}) => selected.map((n) => drawing.shapes[n]);

function changeSelected(editor, change) {
  editor.commit(withChanged(editor.drawing, editor.selected, change));
}

function useTool(editor, tool, department = null) {
  Object.assign(editor, {tool, department, sketch: [], selected: [], refusal: ""});
  editor.refresh();
}

// The metres in a field, or null after telling the user what is wrong with it.
function metresIn(editor, name) {
  const field = editor.find(`[name=${name}]`);
  return field.reportValidity() ? field.valueAsNumber * editor.data.unit_m : null;
}

function zoomBy(editor, factor) {
  const pane = editor.find(".canvas");
  const middle = [pane.scrollLeft + pane.clientWidth / 2, pane.scrollTop + pane.clientHeight / 2];
  const zoom = Math.min(Math.max(editor.zoom * factor, 1), MOST_ZOOM);
  const [x, y] = times(middle, zoom / editor.zoom);
  editor.zoom = zoom;
  editor.refresh();
  pane.scrollTo(x - pane.clientWidth / 2, y - pane.clientHeight / 2);
}

const ACTIONS = {
  undo: (editor) => editor.travel(editor.past, editor.future),
  redo: (editor) => editor.travel(editor.future, editor.past),
  nearer: (editor) => zoomBy(editor, 1.5),
  further: (editor) => zoomBy(editor, 1 / 1.5),

  turn(editor) {
    const {middle} = frameOf(selection(editor));
    changeSelected(editor, (shape) => turnedAbout(shape, middle, Math.PI / 2));
  },

  remove(editor) {
    const shapes = editor.drawing.shapes.filter((_, n) => !editor.selected.includes(n));
    editor.selected = [];
    editor.commit({...editor.drawing, shapes});
  },

  rows(editor) {
    const [aisle, copies] = [metresIn(editor, "aisle"), editor.find("[name=copies]")];
    if (aisle === null || !copies.reportValidity()) return;
    const {drawing} = editor;
    const rows = rowsOf(selection(editor), Math.min(copies.valueAsNumber, MOST_COPIES), aisle, drawing.outline);
    editor.selected = [...editor.selected, ...rows.map((_, n) => drawing.shapes.length + n)];
    editor.commit(withShapes(drawing, rows));
  },

  scale(editor) {
    const [known, drawn] = [metresIn(editor, "known"), apart(...editor.sketch)];
    if (!known || !drawn) return;
    const tool = editor.drawing.picture_size && !editor.drawing.shapes.length ? "outline" : "select";
    Object.assign(editor, {tool, sketch: []});
    editor.commit(rescaled(editor.drawing, known / drawn));
  },
};

function onKey(editor, event) {
  const target = event.composedPath()[0];
  if (target.tagName === "INPUT") {
    const action = {known: "scale", copies: "rows", aisle: "rows"}[target.name];
    if (event.key === "Enter" && action) ACTIONS[action](editor);
    return;
  }
  const [key, hasSelection] = [event.key.toLowerCase(), editor.selected.length > 0];
  const step = {arrowleft: [-1, 0], arrowright: [1, 0], arrowup: [0, 1], arrowdown: [0, -1]}[key];
  if ((event.ctrlKey || event.metaKey) && "yz".includes(key)) ACTIONS[key === "y" || event.shiftKey ? "redo" : "undo"](editor);
  else if (key === "escape") useTool(editor, "select");
  else if (hasSelection && ["delete", "backspace"].includes(key)) ACTIONS.remove(editor);
  else if (hasSelection && step) changeSelected(editor, (shape) => shifted(shape, times(step, editor.data.snap_m)));
  else return;
  event.preventDefault();
}

// A department may be clicked, and then painted with; or dragged to a shelf.
function addDepartment(editor, {name, label, colour}) {
  const chip = editor.find(".departments").appendChild(document.createElement("button"));
  chip.append(document.createElement("i"), label);
  chip.dataset.department = name;
  chip.style.setProperty("--colour", colour);
  chip.onpointerdown = (event) => chip.setPointerCapture(event.pointerId);
  chip.onclick = () => useTool(editor, "department", name);
  chip.onpointerup = (event) => {
    const {left, right, top, bottom} = editor.find(".canvas").getBoundingClientRect();
    if (event.clientX < left || event.clientX > right || event.clientY < top || event.clientY > bottom) return;
    useTool(editor, "department", name);
    editor.commit(withDepartmentAt(editor, editor.drawing, editor.placeOf(event)));
  };
}

function connectControls(editor) {
  for (const button of editor.findAll("[data-tool]:is(button)")) button.onclick = () => useTool(editor, button.dataset.tool);
  for (const button of editor.findAll("[data-action]")) button.onclick = () => ACTIONS[button.dataset.action](editor);
  editor.find("[name=snap]").onchange = ({target}) => (editor.isSnapping = target.checked);
  for (const [axis, name] of ["length", "depth"].entries()) {
    editor.find(`[name=${name}]`).onchange = () => {
      const size = metresIn(editor, name);
      if (!size || !editor.selected.length) return;
      const frame = frameOf(selection(editor));
      changeSelected(editor, (shape) => stretched(shape, frame, axis, 1, size));
    };
  }
  editor.find(".editor").onkeydown = (event) => onKey(editor, event);
}

function showControls(editor) {
  const {data, drawing, find, selected, sketch, tool} = editor;
  const inUnits = (metres) => +(metres / data.unit_m).toFixed(2);
  const isMeasured = tool === "scale" && sketch.length === 2;
  for (const button of editor.findAll("[data-tool]:is(button)")) button.ariaPressed = button.dataset.tool === tool;
  for (const chip of editor.findAll("[data-department]")) {
    chip.ariaPressed = tool === "department" && chip.dataset.department === editor.department;
    chip.classList.toggle("placed", drawing.shapes.some((shape) => shape.department === chip.dataset.department));
  }
  for (const unit of editor.findAll(".unit")) unit.textContent = data.unit;
  find("[data-action=undo]").disabled = !editor.past.length;
  find("[data-action=redo]").disabled = !editor.future.length;
  find(".selection").hidden = !selected.length;
  find(".measure").hidden = !isMeasured;
  find(".hint").hidden = isMeasured || selected.length > 0;
  find(".hint").textContent = editor.refusal || HINTS[tool];
  if (selected.length) {
    [find("[name=length]").value, find("[name=depth]").value] = frameOf(selection(editor)).size.map(inUnits);
  }
  const {low, high} = boundsOf(drawing.outline);
  const [width, depth] = minus(high, low).map((side) => +inUnits(side).toFixed(1));
  find(".size").textContent = drawing.is_scale_guessed || tool === "outline" ? "" : `${width} × ${depth} ${data.unit}`;
  find(".saving").textContent = editor.isSaved ? "Saved" : "Saving…";
}
