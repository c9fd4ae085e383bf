// Plays scenes from charts/replay.py. Nothing here talks to the server.
const SVG = "http://www.w3.org/2000/svg";

function add(parent, tag, attributes = {}) {
  const element = document.createElementNS(SVG, tag);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, value);
  return parent.appendChild(element);
}

const clock = (seconds) => `${Math.floor(seconds / 60)}:${String(Math.floor(seconds % 60)).padStart(2, "0")}`;
const progress = (step, time) =>
  time >= step.end_s ? 1 : time <= step.start_s ? 0 : (time - step.start_s) / (step.end_s - step.start_s);

function along(path, share) {
  const legs = path.slice(1).map(([x, y], n) => Math.hypot(x - path[n][0], y - path[n][1]));
  let rest = share * legs.reduce((a, b) => a + b, 0);
  for (const [n, leg] of legs.entries()) {
    if (rest < leg) return path[n].map((from, axis) => from + ((path[n + 1][axis] - from) * rest) / leg);
    rest -= leg;
  }
  return path.at(-1);
}

// Draws one scene, and returns the function that shows it at a time.
function stage(holder, scene, colours, zoom) {
  const panel = holder.appendChild(document.createElement("figure"));
  panel.innerHTML = "<figcaption><b></b><span></span></figcaption>" + scene.svg; // its text is escaped
  panel.querySelector("b").textContent = scene.title;
  const svg = panel.querySelector("svg");
  const size = scene.size * zoom;
  const white = {fill: "#fff", "font-weight": 700, dy: ".35em"};

  const points = scene.points.map((point) => {
    const group = add(svg, "g", {transform: `translate(${point.at})`, "data-left-at": point.point});
    add(group, "circle", {r: 0.6 * size, fill: colours.items});
    return {...point, group, label: add(group, "text", {...white, "font-size": 0.85 * size})};
  });
  const shoppers = scene.shoppers.map(([x, y, from, to], n) => {
    const [cx, cy] = [x + size * Math.cos(2.4 * n), y + size * Math.sin(2.4 * n)];
    return {from, to, dot: add(svg, "circle", {cx, cy, r: 0.4 * size, fill: colours.shopper, class: "shopper"})};
  });
  const resources = scene.resources.map(({name, steps}) => {
    const [kind, number] = name.split("-");
    const group = add(svg, "g", {"data-resource": name});
    const look = {fill: colours[kind], stroke: "#fff", "stroke-width": size / 8};
    const corner = kind === "cobot" ? size / 5 : size;
    add(group, "rect", {x: -0.85 * size, y: -0.85 * size, width: 1.7 * size, height: 1.7 * size, rx: corner, ...look});
    add(group, "text", {...white, fill: kind === "cobot" ? "#fff" : "#111", "font-size": 1.15 * size}).textContent = number;
    return {steps, group, wait: add(group, "text", {y: -1.3 * size, "font-size": 1.15 * size, class: "wait"})};
  });
  const wanted = points.reduce((sum, point) => sum + point.items, 0);

  return (time) => {
    const picked = new Map();
    for (const {steps, group, wait} of resources) {
      const step = steps.findLast((one) => one.start_s <= time) ?? steps[0];
      group.setAttribute("transform", `translate(${along(step.path, progress(step, time))})`);
      wait.textContent = step.activity === "wait" && time < step.end_s ? `waiting ${clock(time - step.start_s)}` : "";
      for (const one of steps) {
        picked.set(one.point, (picked.get(one.point) ?? 0) + Math.floor(one.items * progress(one, time) + 1e-9));
      }
    }
    for (const {point, items, group, label} of points) {
      const left = items - (picked.get(point) ?? 0);
      label.textContent = left;
      group.style.display = left ? "" : "none";
    }
    for (const {from, to, dot} of shoppers) dot.style.display = from <= time && time <= to ? "" : "none";
    const total = [...picked.values()].reduce((a, b) => a + b, 0);
    panel.querySelector("figcaption span").textContent = `${total} of ${wanted} items picked`;
  };
}

export default function ({data, parentElement}) {
  const find = (selector) => parentElement.querySelector(selector);
  const [holder, button, scrubber, speed] = [".scenes", "button", "input", "select"].map(find);
  if (holder.dataset.showing !== data.id) scrubber.value = 0;
  holder.dataset.showing = data.id;
  holder.replaceChildren();
  for (const [name, colour] of Object.entries(data.colours)) find(`.key .${name}`).style.background = colour;
  const stages = data.scenes.map((scene) => stage(holder, scene, data.colours, data.scenes.length > 1 ? 1.35 : 1));
  scrubber.max = data.length_s;
  let frame = null;

  const draw = () => {
    find("output").textContent = `${clock(scrubber.valueAsNumber)} of ${clock(data.length_s)}`;
    stages.forEach((show) => show(scrubber.valueAsNumber));
  };
  const pause = () => {
    cancelAnimationFrame(frame);
    [frame, button.textContent] = [null, "Play"];
  };
  const play = (before) => {
    frame = requestAnimationFrame((now) => {
      scrubber.value = scrubber.valueAsNumber + (Math.max(0, now - before) * speed.value) / 1000;
      draw();
      scrubber.valueAsNumber < data.length_s ? play(now) : pause();
    });
  };
  button.onclick = () => {
    if (frame) return pause();
    if (scrubber.valueAsNumber >= data.length_s) scrubber.value = 0;
    button.textContent = "Pause";
    play(performance.now());
  };
  scrubber.oninput = draw;
  draw();
  return pause;
}
