// What the replays of a wave and of a day share. Nothing here talks to the server.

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

const WHITE = {fill: "#fff", "font-weight": 700, dy: ".35em"};

function addPanel(holder, scene) {
  const panel = holder.appendChild(document.createElement("figure"));
  panel.innerHTML = "<figcaption><b></b><span></span></figcaption>" + scene.svg; // its text is escaped
  panel.querySelector("b").textContent = scene.title;
  return panel;
}

// A square for a cobot, and a disc for a picker.
function addResource(svg, name, size, colours) {
  const [kind, number] = name.split("-");
  const group = add(svg, "g", {"data-resource": name});
  const look = {fill: colours[kind], stroke: "#fff", "stroke-width": size / 8};
  const corner = kind === "cobot" ? size / 5 : size;
  add(group, "rect", {x: -0.85 * size, y: -0.85 * size, width: 1.7 * size, height: 1.7 * size, rx: corner, ...look});
  add(group, "text", {...WHITE, fill: kind === "cobot" ? "#fff" : "#111", "font-size": 1.15 * size}).textContent = number;
  return group;
}

// `stage` draws one scene, and returns the function that shows it at a time.
function run(root, data, stage, clock) {
  const find = (selector) => root.querySelector(selector);
  const [holder, button, scrubber, speed] = [".scenes", "button", "input", "select"].map(find);
  [scrubber.min, scrubber.max] = [data.from_s, data.until_s];
  if (holder.dataset.showing !== data.id) scrubber.value = data.start_s;
  holder.dataset.showing = data.id;
  holder.replaceChildren();
  for (const [name, colour] of Object.entries(data.colours)) find(`.key .${name}`).style.background = colour;
  const stages = data.scenes.map((scene) => stage(holder, scene, data.colours, data.scenes.length > 1 ? 1.35 : 1));
  let frame = null;

  const draw = () => {
    find("output").textContent = clock(scrubber.valueAsNumber);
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
      scrubber.valueAsNumber < data.until_s ? play(now) : pause();
    });
  };
  button.onclick = () => {
    if (frame) return pause();
    if (scrubber.valueAsNumber >= data.until_s) scrubber.value = data.from_s;
    button.textContent = "Pause";
    play(performance.now());
  };
  scrubber.oninput = draw;
  draw();
  return pause;
}
