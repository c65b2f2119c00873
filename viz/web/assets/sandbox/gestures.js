// Turns drags and arrow keys on the picture into edits. The editor has a field for each as well.
const DRAG_THRESHOLD_PX = 5;
const NUDGES = { ArrowLeft: -0.01, ArrowDown: -0.01, ArrowRight: 0.01, ArrowUp: 0.01 };

// Makes a handle draggable. intent(place) gives its tip, and any change that a drop there would make.
// A place has the pointer's position and displacement, as shares of the canvas.
function makeDraggable(
  /** @type {HTMLElement} */ handle,
  canvas,
  /** @type {Sandbox} */ sandbox,
  { intent, follow, redraw = false },
) {
  handle.classList.add("draggable");
  handle.onpointerdown = (down) => {
    if (down.pointerType === "touch" && getComputedStyle(handle).touchAction === "auto") return; // a swipe
    const place = ({ clientX: x, clientY: y }) => {
      const { left, top, width, height } = canvas.getBoundingClientRect(); // the frame may scroll during a drag
      const [dx, dy] = [x - down.clientX, y - down.clientY];
      return { x: (x - left) / width, y: (y - top) / height, dx: dx / width, dy: dy / height };
    };
    let dragging = false;
    handle.setPointerCapture(down.pointerId);
    sandbox.holdPicture();
    handle.onpointermove = (event) => {
      dragging ||= Math.hypot(event.clientX - down.clientX, event.clientY - down.clientY) > DRAG_THRESHOLD_PX;
      if (!dragging) return;
      const { tip, change } = intent(place(event));
      handle.classList.add("dragging");
      handle.dataset.tip = tip;
      follow(place(event));
      sandbox.previews.want(change, { redraw });
    };
    // After an edit, the handle waits where it is until the answer redraws the picture.
    handle.onpointerup = handle.onpointercancel = (event) => {
      handle.onpointermove = handle.onpointerup = handle.onpointercancel = null;
      if (!dragging) return;
      handle.addEventListener("click", (click) => click.stopImmediatePropagation(), { capture: true, once: true });
      const { change, field } = event.type === "pointerup" ? intent(place(event)) : {};
      handle.classList.replace("dragging", "waiting");
      if (change) sandbox.edit(change, field);
      else sandbox.restorePicture();
    };
  };
}

// A dot on the line moves a task. A person can do that too, or go to another row, or be dropped on someone.
function attachTeamGestures(
  { handles, canvas, panel },
  /** @type {DesignForm} */ form,
  /** @type {Sandbox} */ sandbox,
) {
  const { tasks = [], ends, rows } = panel;
  const names = namesOf(form);
  const locations = [form.settings.principal_location, ...form.workers.map(({ location }) => location)].map(Number);
  // A challenge keeps the principal in place.
  const mayMove = (worker) => ends && sandbox.offers("locations") && (worker || !sandbox.controls);

  function move(worker, { dx }) {
    const value = Math.round(100 * clamp(locations[worker] + dx / (ends[1] - ends[0]), 0, 1)) / 100;
    const field = worker ? `worker-${worker}` : "principal_location";
    return { tip: `task at ${value.toFixed(2)}`, field, change: { action: "move", worker, value } };
  }

  function intent(worker, place) {
    const { width, height } = canvas.getBoundingClientRect();
    const distance = (other) => Math.hypot(other.offsetLeft - place.x * width, other.offsetTop - place.y * height);
    const under = handles.findIndex((other, at) => at && at !== worker && distance(other) < other.offsetWidth * 0.6);
    if (under > 0 && sandbox.offers("links")) {
      const change = { action: "link", monitor: worker, worker: under };
      return { tip: `monitors ${names[under]}`, field: "links", change };
    }
    const spacing = rows.length > 1 ? rows[1] - rows[0] : 0.2;
    const level = Math.abs(place.dy) * height < Math.max((spacing * height) / 2, (Math.abs(place.dx) * width) / 3);
    if (mayMove(worker) && level) return move(worker, place);
    if (!worker || !("layer" in form.workers[0]) || !sandbox.offers("layers"))
      return { tip: sandbox.offers("links") ? "drop on a worker" : "" };
    const layer = clamp(Math.round((place.y - rows[0]) / spacing), 0, rows.length);
    const change = { action: "layer", worker, value: layer };
    return { tip: layer ? `layer ${layer}` : "new top layer", field: `worker-${worker}`, change };
  }

  if (["locations", "layers", "links"].some((control) => sandbox.offers(control))) {
    handles.forEach((handle, worker) =>
      makeDraggable(handle, canvas, sandbox, {
        intent: (place) => intent(worker, place),
        follow: ({ x, y }) => placeHandle(handle, [x, y]),
      }),
    );
  }
  tasks.forEach((spot, worker) => {
    if (!mayMove(worker)) return;
    const dot = element("span.handle.task", {
      role: "slider",
      tabindex: 0,
      "aria-label": `Location of ${worker ? names[worker] : "the principal"}`,
      "data-focus": `location-${worker}`,
      "aria-valuemin": 0,
      "aria-valuemax": 1,
      "aria-valuenow": locations[worker],
      onkeydown(event) {
        if (!(event.key in NUDGES)) return;
        event.preventDefault();
        sandbox.edit({ action: "nudge", worker, value: NUDGES[event.key] }, "team");
      },
    });
    canvas.append(placeHandle(dot, spot));
    makeDraggable(dot, canvas, sandbox, {
      redraw: true,
      intent: (place) => move(worker, place),
      follow: (place) => placeHandle(dot, [ends[0] + move(worker, place).change.value * (ends[1] - ends[0]), spot[1]]),
    });
  });
}

function attachChartGestures(
  { handles, canvas, panel: { card, spots } },
  /** @type {DesignForm} */ form,
  /** @type {Sandbox} */ sandbox,
) {
  const names = namesOf(form);
  function intent(worker, { x, y }) {
    const covers = (spot) => Math.abs(spot[0] - x) < card[0] / 2 && Math.abs(spot[1] - y) < card[1] / 2;
    const manager = spots[0].findIndex((spot, other) => spot && other !== worker && covers(spot));
    if (manager < 0) return { tip: "drop on a new manager" };
    const change = { action: "manager", worker, monitor: manager };
    return { tip: `reports to ${names[manager]}`, field: "chart", change };
  }
  handles.forEach((handle, worker) => {
    if (!handle || !worker) return;
    function follow({ x, y }) {
      placeHandle(handle, [clamp(x, 0, 1), clamp(y, 0, 1)]);
      handle.scrollIntoView({ block: "nearest", inline: "nearest" });
    }
    makeDraggable(handle, canvas, sandbox, { intent: (place) => intent(worker, place), follow });
  });
}
