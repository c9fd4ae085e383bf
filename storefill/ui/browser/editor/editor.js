// The floor editor. It holds the drawing itself, and tells the server of it after each pause, so no edit waits.
// The server answers with marks: where the categories stand, and what cannot be reached.

const PAUSE_MS = 500;
const DRAG_PX = 4; // a press that moves less is a tap
const UNDO_STEPS = 200;

class Editor {
  constructor(root) {
    this.find = (selector) => root.querySelector(selector);
    this.findAll = (selector) => root.querySelectorAll(selector);
    this.svg = this.find("svg");
    this.isSnapping = true;
    connectControls(this);
    this.svg.onpointerdown = (event) => this.press(event);
    this.find(".editor").onpointerleave = () => this.send();
    new ResizeObserver(() => this.drawing && !this.isPressed && this.refresh()).observe(this.find(".canvas"));
  }

  // A new epoch is a floor that did not come from this editor.
  receive(data, tell) {
    const isNew = data.epoch !== this.data?.epoch;
    const aisle = this.find("[name=aisle]");
    if (!isNew && data.unit !== this.data.unit) aisle.value = +((aisle.valueAsNumber * this.data.unit_m) / data.unit_m).toFixed(2);
    Object.assign(this, {data, tell});
    if (isNew) this.begin(data);
    if (this.isSaved) this.marks = {...data.marks, stranded: new Set(data.marks.stranded.map((n) => this.kept.shapes[n]))};
    if (!this.isPressed) this.refresh();
  }

  begin({drawing, revision, departments, colours, unit}) {
    clearTimeout(this.timer);
    Object.assign(this, {drawing, kept: drawing, revision, sent: revision, past: [], future: [], zoom: 1});
    Object.assign(this, {tool: drawing.is_scale_guessed ? "scale" : "select", selected: [], sketch: []});
    this.find(".departments").replaceChildren();
    departments.forEach((department) => addDepartment(this, department));
    for (const [name, colour] of Object.entries(colours)) this.find(".editor").style.setProperty(`--${name}`, colour);
    this.find("[name=aisle]").value = unit === "m" ? 2 : 7;
  }

  get isSaved() {
    return this.data.revision === this.revision;
  }

  refresh() {
    fit(this);
    draw(this);
    showControls(this);
  }

  commit(drawing) {
    if (drawing !== this.kept) {
      this.past = [...this.past, this.kept].slice(-UNDO_STEPS);
      this.future = [];
      const departments = this.data.marks.points.map((point) => point.department);
      this.keep(withPinsReleased(this.kept, drawing, departments));
    }
    this.refresh();
  }

  // To undo or redo.
  travel(from, to) {
    if (!from.length) return;
    to.push(this.kept);
    Object.assign(this, {selected: [], sketch: []});
    this.keep(from.pop());
    this.refresh();
  }

  keep(drawing) {
    this.drawing = this.kept = drawing;
    this.revision += 1;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.send(), PAUSE_MS);
  }

  send() {
    if (this.sent === this.revision) return;
    this.sent = this.revision;
    this.tell("edit", {epoch: this.data.epoch, revision: this.revision, drawing: this.kept});
  }

  placeOf(event) {
    const {x, y} = new DOMPoint(event.clientX, event.clientY).matrixTransform(this.svg.getScreenCTM().inverse());
    return [x, -y];
  }

  press(down) {
    if (down.button || !down.isPrimary) return;
    const {grab, n} = down.target.closest("[data-grab]")?.dataset ?? {};
    this.svg.focus({preventScroll: true});
    this.refusal = "";
    const gesture = gestureAt(this, this.placeOf(down), {grab, n: +n, adds: down.shiftKey});
    let isDrag = false;
    const release = (drawing) => {
      this.svg.onpointermove = this.svg.onpointerup = this.svg.onpointercancel = null;
      this.isPressed = false;
      gesture.end?.();
      this.commit((this.drawing = drawing));
      if (!this.find(".measure").hidden) this.find("[name=known]").focus();
    };
    this.isPressed = true;
    this.svg.setPointerCapture(down.pointerId);
    this.svg.onpointermove = (event) => {
      isDrag ||= Math.hypot(event.clientX - down.clientX, event.clientY - down.clientY) > DRAG_PX;
      if (!isDrag || event.pointerId !== down.pointerId) return;
      this.drawing = gesture.drag(this.placeOf(event));
      draw(this);
      showControls(this);
    };
    this.svg.onpointerup = () => release(isDrag ? this.drawing : (gesture.tap?.() ?? this.drawing));
    // As when a second finger comes down to scroll.
    this.svg.onpointercancel = () => {
      this.selected = [];
      release(this.kept);
    };
  }
}

export default function ({data, parentElement, setStateValue}) {
  const holder = parentElement.querySelector(".editor");
  holder.editor ??= new Editor(parentElement);
  holder.editor.receive(data, setStateValue);
}
