// Plays scenes from charts/replay.py.

const clock = (seconds) => `${Math.floor(seconds / 60)}:${String(Math.floor(seconds % 60)).padStart(2, "0")}`;

function stage(holder, scene, colours, zoom) {
  const panel = addPanel(holder, scene);
  const svg = panel.querySelector("svg");
  const size = scene.size * zoom;

  const points = scene.points.map((point) => {
    const group = add(svg, "g", {transform: `translate(${point.at})`, "data-left-at": point.point});
    add(group, "circle", {r: 0.6 * size, fill: colours.items});
    return {...point, group, label: add(group, "text", {...WHITE, "font-size": 0.85 * size})};
  });
  const shoppers = scene.shoppers.map(([x, y, from, to], n) => {
    const [cx, cy] = [x + size * Math.cos(2.4 * n), y + size * Math.sin(2.4 * n)];
    return {from, to, dot: add(svg, "circle", {cx, cy, r: 0.4 * size, fill: colours.shopper, class: "shopper"})};
  });
  const resources = scene.resources.map(({name, steps}) => {
    const group = addResource(svg, name, size, colours);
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

export default ({data, parentElement}) =>
  run(parentElement, data, stage, (seconds) => `${clock(seconds)} of ${clock(data.until_s)}`);
