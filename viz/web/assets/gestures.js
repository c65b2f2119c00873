// Turns drags and arrow keys on the pictures into edits. The editor has a field for each as well.
const DRAG_THRESHOLD_PX = 5;
const NUDGES = { ArrowLeft: -0.01, ArrowDown: -0.01, ArrowRight: 0.01, ArrowUp: 0.01, PageDown: -0.1, PageUp: 0.1 };

function onTheLine(location) {
  return Math.round(100 * Math.max(0, Math.min(1, location))) / 100;
}

// Calls moved and dropped with the pointer's place and displacement, as shares of the canvas.
function draggable(handle, canvas, { moved, dropped }) {
  handle.classList.add("draggable");
  handle.onpointerdown = (down) => {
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
    const finish = () => {
      handle.onpointermove = handle.onpointerup = handle.onpointercancel = null;
      handle.classList.remove("dragging");
      handle.style.cssText = home;
    };
    handle.setPointerCapture(down.pointerId);
    handle.onpointermove = (event) => {
      dragging ||= Math.hypot(event.clientX - down.clientX, event.clientY - down.clientY) > DRAG_THRESHOLD_PX;
      handle.classList.toggle("dragging", dragging);
      if (dragging) moved(place(event));
    };
    handle.onpointercancel = finish;
    handle.onpointerup = (event) => {
      finish();
      if (!dragging) return;
      handle.addEventListener("click", (click) => click.stopImmediatePropagation(), { capture: true, once: true });
      dropped(place(event));
    };
  };
}

function attachLineGestures({ handles, canvas, ends }, form, edit) {
  const everyone = [{ name: "the principal", location: form.settings.principal_location }, ...form.workers];
  handles.forEach((handle, worker) => {
    const person = everyone[worker];
    const move = (value) => edit({ action: "move", worker, value }, worker ? `worker-${worker}` : "principal_location");
    const target = ({ dx }) => onTheLine(person.location + dx / (ends[1] - ends[0]));
    const slider = { role: "slider", tabindex: 0, "aria-label": `Location of ${person.name}`, "aria-valuemin": 0,
      "aria-valuemax": 1, "aria-valuenow": person.location, "data-focus": `location-${worker}` };
    for (const [name, value] of Object.entries(slider)) handle.setAttribute(name, value);
    handle.onkeydown = (event) => {
      if (event.key === "Enter") handle.click();
      if (!(event.key in NUDGES)) return;
      event.preventDefault();
      edit({ action: "nudge", worker, value: NUDGES[event.key] }, "team");
    };
    draggable(handle, canvas, {
      moved(place) {
        handle.style.left = `${100 * (ends[0] + target(place) * (ends[1] - ends[0]))}%`;
        handle.dataset.tip = target(place).toFixed(2);
      },
      dropped: (place) => move(target(place)),
    });
  });
}

function attachHierarchyGestures({ handles, canvas, rows }, form, edit) {
  function intent(worker, { x, y }) {
    const { width, height } = canvas.getBoundingClientRect();
    const under = handles.findIndex((other, index) => index && index !== worker &&
      Math.hypot(other.offsetLeft - x * width, other.offsetTop - y * height) < other.offsetWidth * 0.6);
    if (under > 0) {
      return { tip: `monitors ${form.workers[under - 1].name}`, field: "links",
        change: { action: "link", monitor: worker, worker: under } };
    }
    if (!worker || !("layer" in form.workers[0])) return { tip: "drop on a worker" };
    const spacing = rows.length > 1 ? rows[1] - rows[0] : 0.2;
    const layer = Math.max(0, Math.min(Math.round((y - rows[0]) / spacing), rows.length));
    return { tip: layer ? `layer ${layer}` : "new top layer", field: `worker-${worker}`,
      change: { action: "layer", worker, value: layer } };
  }
  handles.forEach((handle, worker) => draggable(handle, canvas, {
    moved(place) {
      placeHandle(handle, [place.x, place.y]);
      handle.dataset.tip = intent(worker, place).tip;
    },
    dropped(place) {
      const { change, field } = intent(worker, place);
      if (change) edit(change, field);
    },
  }));
}

function attachChartGestures({ handles, canvas, card, spots: [spots] }, form, edit) {
  const names = [form.principal, ...form.workers.map(({ name }) => name)];
  const under = (worker, { x, y }) => spots.findIndex((spot, other) => spot && other !== worker &&
    Math.abs(spot[0] - x) < card[0] / 2 && Math.abs(spot[1] - y) < card[1] / 2);
  handles.forEach((handle, worker) => handle && worker && draggable(handle, canvas, {
    moved(place) {
      const manager = under(worker, place);
      placeHandle(handle, [place.x, place.y].map((share) => Math.max(0, Math.min(share, 1))));
      handle.scrollIntoView({ block: "nearest", inline: "nearest" });
      handle.dataset.tip = manager < 0 ? "drop on a new manager" : `reports to ${names[manager]}`;
    },
    dropped(place) {
      const manager = under(worker, place);
      if (manager >= 0) edit({ action: "manager", worker, monitor: manager }, "chart");
    },
  }));
}
