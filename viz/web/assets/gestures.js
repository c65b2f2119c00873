// Turns drags and arrow keys on the pictures into edits. The editor has a field for each as well.
const DRAG_THRESHOLD_PX = 5;
const NUDGES = { ArrowLeft: -0.01, ArrowDown: -0.01, ArrowRight: 0.01, ArrowUp: 0.01 };

function onTheLine(location) {
  return Math.round(100 * Math.max(0, Math.min(1, location))) / 100;
}

// Calls moved and dropped with the pointer's place and displacement, as shares of the canvas.
// If dropped has made an edit, the handle waits where it is until the answer redraws the picture.
function draggable(handle, canvas, { moved, dropped, abandoned }) {
  handle.classList.add("draggable");
  handle.onpointerdown = (down) => {
    if (down.pointerType === "touch" && getComputedStyle(handle).touchAction === "auto") return; // a swipe
    const place = (event) => {
      const box = canvas.getBoundingClientRect(); // the page may scroll during a drag
      return {
        x: (event.clientX - box.left) / box.width,
        y: (event.clientY - box.top) / box.height,
        dx: (event.clientX - down.clientX) / box.width,
      };
    };
    const home = handle.style.cssText;
    let dragging = false;
    const finish = (edited) => {
      handle.onpointermove = handle.onpointerup = handle.onpointercancel = null;
      handle.classList.remove("dragging");
      handle.classList.toggle("waiting", edited);
      if (edited) return;
      handle.style.cssText = home;
      if (dragging) abandoned();
    };
    handle.setPointerCapture(down.pointerId);
    handle.onpointermove = (event) => {
      dragging ||= Math.hypot(event.clientX - down.clientX, event.clientY - down.clientY) > DRAG_THRESHOLD_PX;
      handle.classList.toggle("dragging", dragging);
      if (dragging) moved(place(event));
    };
    handle.onpointercancel = () => finish(false);
    handle.onpointerup = (event) => {
      if (!dragging) return finish(false);
      handle.addEventListener("click", (click) => click.stopImmediatePropagation(), { capture: true, once: true });
      finish(Boolean(dropped(place(event))));
    };
  };
}

// Makes a handle draggable. intent(place) gives its tip, and any change that a drop there would make.
function editsByDragging(handle, canvas, bench, { intent, follow }) {
  draggable(handle, canvas, {
    moved(place) {
      const { tip, change } = intent(place);
      follow(place);
      handle.dataset.tip = tip;
      bench.preview(change);
    },
    dropped(place) {
      const { change, field } = intent(place);
      if (change) bench.edit(change, field);
      return change;
    },
    abandoned: () => bench.restore(),
  });
}

function attachLineGestures({ handles, canvas, ends }, form, bench) {
  const everyone = [{ name: "the principal", location: form.settings.principal_location }, ...form.workers];
  handles.forEach((handle, worker) => {
    if (!worker && bench.controls) return; // a challenge keeps the principal in place
    const person = everyone[worker];
    const target = ({ dx }) => onTheLine(person.location + dx / (ends[1] - ends[0]));
    const slider = { role: "slider", tabindex: 0, "aria-label": `Location of ${person.name}`, "aria-valuemin": 0,
      "aria-valuemax": 1, "aria-valuenow": person.location, "data-focus": `location-${worker}` };
    for (const [name, value] of Object.entries(slider)) handle.setAttribute(name, value);
    handle.onkeydown = (event) => {
      if (event.key === "Enter") handle.click();
      if (!(event.key in NUDGES)) return;
      event.preventDefault();
      bench.edit({ action: "nudge", worker, value: NUDGES[event.key] }, "team");
    };
    editsByDragging(handle, canvas, bench, {
      intent: (place) => ({ tip: target(place).toFixed(2), field: worker ? `worker-${worker}` : "principal_location",
        change: { action: "move", worker, value: target(place) } }),
      follow: (place) => (handle.style.left = `${100 * (ends[0] + target(place) * (ends[1] - ends[0]))}%`),
    });
  });
}

function attachHierarchyGestures({ handles, canvas, rows }, form, bench) {
  function intent(worker, { x, y }) {
    const { width, height } = canvas.getBoundingClientRect();
    const under = handles.findIndex((other, index) => index && index !== worker &&
      Math.hypot(other.offsetLeft - x * width, other.offsetTop - y * height) < other.offsetWidth * 0.6);
    if (under > 0 && bench.offers("links")) {
      return { tip: `monitors ${form.workers[under - 1].name}`, field: "links",
        change: { action: "link", monitor: worker, worker: under } };
    }
    if (!worker || !("layer" in form.workers[0]) || !bench.offers("layers")) return { tip: "drop on a worker" };
    const spacing = rows.length > 1 ? rows[1] - rows[0] : 0.2;
    const layer = Math.max(0, Math.min(Math.round((y - rows[0]) / spacing), rows.length));
    return { tip: layer ? `layer ${layer}` : "new top layer", field: `worker-${worker}`,
      change: { action: "layer", worker, value: layer } };
  }
  handles.forEach((handle, worker) => editsByDragging(handle, canvas, bench, {
    intent: (place) => intent(worker, place),
    follow: ({ x, y }) => placeHandle(handle, [x, y]),
  }));
}

function attachChartGestures({ handles, canvas, card, spots: [spots] }, form, bench) {
  const names = [form.principal, ...form.workers.map(({ name }) => name)];
  function intent(worker, { x, y }) {
    const manager = spots.findIndex((spot, other) => spot && other !== worker &&
      Math.abs(spot[0] - x) < card[0] / 2 && Math.abs(spot[1] - y) < card[1] / 2);
    if (manager < 0) return { tip: "drop on a new manager" };
    return { tip: `reports to ${names[manager]}`, field: "chart", change: { action: "manager", worker, monitor: manager } };
  }
  handles.forEach((handle, worker) => handle && worker && editsByDragging(handle, canvas, bench, {
    intent: (place) => intent(worker, place),
    follow({ x, y }) {
      placeHandle(handle, [x, y].map((share) => Math.max(0, Math.min(share, 1))));
      handle.scrollIntoView({ block: "nearest", inline: "nearest" });
    },
  }));
}
