// Plays scenes from charts/day.py.

const AWAY_FROM_THE_SHELVES = ["unload", "pack", "pause", "rest"];

function timeOfDay(seconds) {
  const minutes = Math.floor(seconds / 60);
  return `${Math.floor(minutes / 60) % 24}:${String(minutes % 60).padStart(2, "0")}`;
}

// How many of the ordered times have come.
function countBy(times, time) {
  let [low, high] = [0, times.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (times[middle] <= time) low = middle + 1;
    else high = middle;
  }
  return low;
}

function stage(holder, scene, colours, zoom) {
  const panel = addPanel(holder, scene);
  const svg = panel.querySelector("svg");
  const counts = panel.appendChild(document.createElement("p"));
  const size = scene.size * zoom * 0.65;
  const shelves = scene.shelves.map((shelf) => ({
    ...shelf,
    dot: add(svg, "circle", {cx: shelf.at[0], cy: shelf.at[1], fill: colours.items, "fill-opacity": 0.75}),
  }));
  const resources = scene.resources.map((one) => ({...one, group: addResource(svg, one.name, size, colours)}));

  return (time) => {
    let [onDuty, stayingIn] = [0, 0];
    for (const {name, start_s, end_s, doing, path, group} of resources) {
      const at = countBy(start_s, time) - 1;
      const isThere = at >= 0 && time <= end_s[at];
      group.style.display = isThere ? "" : "none";
      if (!isThere) continue;
      const share = progress({start_s: start_s[at], end_s: end_s[at]}, time);
      group.setAttribute("transform", `translate(${along(scene.paths[path[at]], share)})`);
      const isIn = AWAY_FROM_THE_SHELVES.includes(doing[at]);
      group.setAttribute("opacity", isIn ? 0.55 : 1);
      if (name.startsWith("picker")) [onDuty, stayingIn] = [onDuty + 1, stayingIn + isIn];
    }
    let [waiting, picked] = [0, 0];
    for (const {placed_s, picked_s, dot} of shelves) {
      const done = countBy(picked_s, time);
      const left = countBy(placed_s, time) - done;
      dot.setAttribute("r", Math.min(0.28 * Math.sqrt(left), 1.5) * size);
      [waiting, picked] = [waiting + left, picked + done];
    }
    panel.querySelector("figcaption span").textContent = `Items waiting: ${waiting.toLocaleString("en")}`;
    const crew = `Pickers: ${onDuty - stayingIn} picking, ${stayingIn} packing or resting.`;
    counts.textContent = `Picked today: ${picked.toLocaleString("en")}. ${crew}`;
  };
}

export default ({data, parentElement}) => run(parentElement, data, stage, timeOfDay);
