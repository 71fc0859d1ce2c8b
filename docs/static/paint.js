// A live solver for ∂t f + v ∂x f + γ·Lf = 0, with the paper's L and the friction γ.
// f is kept as its waves in x. Transport turns each wave, so it loses no entropy. Collisions take
// Crank–Nicolson steps, which can only lose some. So no setting can make f blow up.
(() => {
  const NX = 95; // odd, so that every wave has a partner
  const IMAX = 40;
  const DV = 0.1;
  const DT = 0.0005;
  const TIME_PER_SECOND = 0.15;
  const LONGEST_FRAME = 0.1; // seconds: a slow device runs slowly, and does not try to catch up
  const WINDOW = 1.5; // the time that the chart spans
  const AT_REST = 1e-5; // of the largest entropy: no colour can show what is left
  const BRUSH = 0.05; // its radius, in parts of the canvas
  const KEY_STEP = 0.04;
  // The slider's stops are evenly spaced in the logarithm, to round numbers.
  const FRICTIONS = [0.1, 0.15, 0.2, 0.3, 0.4, 0.6, 0.8, 1, 1.5, 2, 3, 4, 6, 8, 10, 15, 20, 30, 40, 60, 80, 100];
  const USUAL_FRICTION = 1;
  const OUTGROWN = 0.4; // of a turn between neighbouring velocities: stripes then look false
  const VISIBLE_SHARE = 0.05; // of the entropy
  const VIRIDIS = [[68, 1, 84], [59, 82, 139], [33, 145, 140], [94, 201, 98], [253, 231, 37]];

  const bump = (x, v) => Math.exp(-((x / 0.1) ** 2) - (v / 0.6) ** 2);
  const DATA = {
    wave: (x, v) => Math.cos(2 * Math.PI * x),
    spot: (x, v) => bump(x - 0.5, v - 1),
    beams: (x, v) => bump(x - 0.35, v - 1.5) - bump(x - 0.65, v + 1.5),
    tilted: (x, v) => Math.cos(2 * Math.PI * x + 2 * v),
    blank: (x, v) => 0,
  };

  // ---------------------------------------- The scheme ----------------------------------------

  const NV = 2 * IMAX - 1;
  const WAVES = (NX + 1) / 2;
  const table = (size, entry) => Float64Array.from({ length: size }, (_, n) => entry(n));
  const rows = (count, entry) => Array.from({ length: count }, (_, n) => entry(n));
  const total = (values) => values.reduce((sum, value) => sum + value, 0);

  // The paper's index i is n − (IMAX − 1). A particle steps down and up at these rates.
  const v = table(NV, (n) => (n + 1 - IMAX) * DV);
  const down = table(NV, (n) => (n === 0 ? 0 : DV ** -2 + Math.max(v[n] / DV, 0)));
  const up = down.slice().reverse();
  const profile = [1];
  for (let n = 1; n < NV; n++) profile.push((profile[n - 1] * up[n - 1]) / down[n]);
  const weight = table(NV, (n) => profile[n] / total(profile)); // μ·δv

  const cosine = table(NX, (j) => Math.cos((2 * Math.PI * j) / NX));
  const sine = table(NX, (j) => Math.sin((2 * Math.PI * j) / NX));
  const halfTurn = (k, n) => Math.PI * k * v[n] * DT;
  const turnCosine = rows(WAVES, (k) => table(NV, (n) => Math.cos(halfTurn(k, n))));
  const turnSine = rows(WAVES, (k) => table(NV, (n) => Math.sin(halfTurn(k, n))));

  // f(x, v) = Σ a[k](v)·cos 2πkx + b[k](v)·sin 2πkx
  const a = rows(WAVES, () => new Float64Array(NV));
  const b = rows(WAVES, () => new Float64Array(NV));

  function setField(f) {
    for (let k = 0; k < WAVES; k++) {
      a[k].fill(0);
      b[k].fill(0);
      const share = (k === 0 ? 1 : 2) / NX;
      for (let j = 0; j < NX; j++) {
        const angle = (k * j) % NX;
        for (let n = 0; n < NV; n++) {
          a[k][n] += share * cosine[angle] * f[j][n];
          b[k][n] += share * sine[angle] * f[j][n];
        }
      }
    }
  }

  function field() {
    return rows(NX, (j) => {
      const row = new Float64Array(NV);
      for (let k = 0; k < WAVES; k++) {
        const angle = (k * j) % NX;
        for (let n = 0; n < NV; n++) row[n] += a[k][n] * cosine[angle] + b[k][n] * sine[angle];
      }
      return row;
    });
  }

  // The part of the entropy that is in the waves from number `first` on, by Parseval's identity.
  function entropyOfWaves(first) {
    let sum = 0;
    for (let k = first; k < WAVES; k++) {
      for (let n = 0; n < NV; n++) sum += (weight[n] * (a[k][n] ** 2 + b[k][n] ** 2)) / 2;
    }
    return sum;
  }

  // ‖f − ⟨f⟩‖²
  function entropy() {
    const mean = total(a[0].map((value, n) => value * weight[n]));
    return total(a[0].map((value, n) => weight[n] * (value - mean) ** 2)) + entropyOfWaves(1);
  }

  // f(x, v) becomes f(x − v·δt/2, v).
  function halfTransport() {
    for (let k = 1; k < WAVES; k++) {
      for (let n = 0; n < NV; n++) {
        const before = a[k][n];
        a[k][n] = before * turnCosine[k][n] - b[k][n] * turnSine[k][n];
        b[k][n] = before * turnSine[k][n] + b[k][n] * turnCosine[k][n];
      }
    }
  }

  // g becomes 2y − g, where (I + hL) y = g. L is tridiagonal, and its eigenvalues are under
  // 2·fastest. So if 2h·fastest ≤ 1, no part of g changes sign, and a painted stroke cannot ring.
  // That takes several such steps for a large friction.
  const fastest = Math.max(...down.map((rate, n) => rate + up[n]));

  function collide(friction) {
    const steps = Math.ceil(friction * DT * fastest);
    const h = (friction * DT) / (2 * steps);
    const pivot = table(NV, (n) => 1 + h * (down[n] + up[n]));
    for (let n = 1; n < NV; n++) pivot[n] -= (h * down[n] * h * up[n - 1]) / pivot[n - 1];
    const inverse = pivot.map((value) => 1 / value);
    const y = new Float64Array(NV);
    for (const g of [...a, ...b]) {
      for (let step = 0; step < steps; step++) {
        y[0] = g[0] * inverse[0];
        for (let n = 1; n < NV; n++) y[n] = (g[n] + h * down[n] * y[n - 1]) * inverse[n];
        for (let n = NV - 2; n >= 0; n--) y[n] += h * up[n] * inverse[n] * y[n + 1];
        for (let n = 0; n < NV; n++) g[n] = 2 * y[n] - g[n];
      }
    }
  }

  // ----------------------------------------- The page -----------------------------------------

  const root = document.querySelector(".fpcore-paint");
  const find = (selector) => root.querySelector(selector);
  const form = find("form");
  const canvas = find("canvas");
  const { play, restart, transport, collisions, friction, datum, brush } = form.elements;
  const settings = [datum, transport, collisions, friction, brush];
  const picture = new ImageData(NX, NV);
  canvas.width = NX;
  canvas.height = NV;

  let time, past, largest; // the past is a list of [t, F]
  let gamma; // the friction. A link may give one between the slider's stops.
  let streamed; // the time under transport alone, since the last collisions
  // The run since Reset, up to its first change of equation or stroke of paint, is kept to compare.
  let trial = null; // {label, points, isOpen}
  let earlier = [];
  let isPlaying = !matchMedia("(prefers-reduced-motion: reduce)").matches;
  let isAtTheEdge = false; // paused at the end of the chart, so that earlier curves stay in it
  let isOnScreen = false;
  let lastFrame = null; // null while no frame is asked for
  let owed = 0; // time that is too short for a step, kept for the next frame
  let pen = { x: 0.5, y: 0.5 }; // in parts of the canvas, from its top left
  const isAtRest = () => past.at(-1)[1] <= AT_REST * largest;

  const places = root.querySelectorAll(".fpcore-earlier");

  function label() {
    if (!collisions.checked) return transport.checked ? "no collisions" : "neither term";
    return `friction ${gamma}${transport.checked ? "" : ", no transport"}`;
  }

  const newTrial = () => ({ label: label(), points: [[0, entropy()]], isOpen: true });

  function advance(duration) {
    const steps = Math.round(duration / DT);
    // Until the first step a trial takes on new settings, but one that paint has closed stays closed.
    if (time === 0 && (!trial || trial.isOpen)) trial = newTrial();
    if (trial.label !== label()) trial.isOpen = false;
    for (let step = 0; step < steps; step++) {
      if (transport.checked) halfTransport();
      if (collisions.checked) collide(gamma);
      if (transport.checked) halfTransport();
      time += DT;
    }
    if (collisions.checked) streamed = 0;
    else if (transport.checked) streamed += steps * DT;
    if (trial.isOpen && time < WINDOW + DT) trial.points.push([time, entropy()]);
    record();
  }

  function record() {
    past = past.filter(([t]) => t >= time - WINDOW - DT);
    past.push([time, entropy()]);
    largest = Math.max(largest, past.at(-1)[1]);
    draw();
    wake();
  }

  function reset() {
    // A run that was cut short does not push out a longer one with the same label.
    const end = (run) => run.points.at(-1)[0];
    if (trial && end(trial) > 0 && !earlier.some((each) => each.label === trial.label && end(each) > end(trial))) {
      const others = earlier.filter((each) => each.label !== trial.label);
      earlier = [...others, trial].slice(-places.length);
    }
    setField(rows(NX, (j) => table(NV, (n) => DATA[datum.value](j / NX, v[n]))));
    trial = null;
    time = streamed = 0;
    past = [];
    largest = Math.max(1e-9, ...earlier.map((each) => each.points[0][1]));
    if (isAtTheEdge) isPlaying = true;
    isAtTheEdge = false;
    record();
  }

  // Curves from another datum would be no comparison.
  function changeDatum() {
    trial = null;
    earlier = [];
    reset();
  }

  // Along a stroke, f moves towards 1 or −1. So painting cannot make it large.
  function paint(from, to) {
    const f = field();
    const dabs = Math.ceil((2 * Math.hypot(to.x - from.x, to.y - from.y)) / BRUSH) || 1;
    const target = Number(brush.value);
    for (let dab = 1; dab <= dabs; dab++) {
      const x = from.x + ((to.x - from.x) * dab) / dabs;
      const y = from.y + ((to.y - from.y) * dab) / dabs;
      for (let j = 0; j < NX; j++) {
        const across = (j + 0.5) / NX - x;
        const aroundTheCircle = across - Math.round(across);
        for (let n = 0; n < NV; n++) {
          const upward = 1 - (n + 0.5) / NV - y;
          const ink = Math.exp(-(aroundTheCircle ** 2 + upward ** 2) / BRUSH ** 2);
          f[j][n] += ink * (target - f[j][n]);
        }
      }
    }
    setField(f);
    trial ??= newTrial();
    trial.isOpen = false;
    record();
  }

  function draw() {
    field().forEach((row, j) => row.forEach((value, n) => {
      const level = (Math.min(Math.max(value, -1), 1) + 1) * 2; // from 0 to 4, never rescaled
      const below = Math.min(Math.floor(level), 3);
      const pixel = 4 * ((NV - 1 - n) * NX + j);
      VIRIDIS[below].forEach((part, channel) => {
        picture.data[pixel + channel] = part + (level - below) * (VIRIDIS[below + 1][channel] - part);
      });
      picture.data[pixel + 3] = 255;
    }));
    canvas.getContext("2d").putImageData(picture, 0, 0);

    const first = Math.max(0, time - WINDOW);
    const trace = (points) => points
      .filter(([t]) => t >= first - DT)
      .map(([t, F]) => [46 + (244 * (t - first)) / WINDOW, 215 - (185 * F) / largest])
      .join(" ");
    find(".fpcore-now polyline").setAttribute("points", trace(past));
    find(".fpcore-now text").textContent = trial?.isOpen === false ? "this run" : trial?.label ?? label();
    places.forEach((place, number) => {
      const points = trace(earlier[number]?.points ?? []);
      place.style.display = points ? "" : "none";
      place.querySelector("polyline").setAttribute("points", points);
      place.querySelector("text").textContent = earlier[number]?.label ?? "";
    });
    find(".fpcore-top").textContent = largest < 1e-3 ? "" : largest.toPrecision(2);
    find(".fpcore-first").textContent = first.toFixed(1);
    find(".fpcore-last").textContent = (first + WINDOW).toFixed(1);
    find(".fpcore-friction").textContent = gamma;
    friction.setAttribute("aria-valuetext", gamma);
    play.textContent = isPlaying ? "Pause" : "Play";
    if (find(".fpcore-note").textContent !== note()) find(".fpcore-note").textContent = note();
  }

  function note() {
    if (isAtRest()) return "At rest. Paint on the picture, or change the friction and Reset.";
    // The wave number k turns by k·t·δv from one velocity to the next.
    if (entropyOfWaves(Math.ceil(OUTGROWN / (streamed * DV))) > VISIBLE_SHARE * entropy()) {
      return "The stripes are now too fine for the grid in v, so this picture is false: a chequer, "
        + `and at t = 1/δv = ${1 / DV} the start again. True stripes grow finer for ever.`;
    }
    if (isAtTheEdge) return "Paused, to compare the curves. Play goes on, and Reset keeps this one.";
    return "Paint on the picture.";
  }

  // Frames are asked for only while there is something to see.
  const shouldRun = () => isPlaying && isOnScreen && !isAtRest();

  function wake() {
    if (lastFrame !== null || !shouldRun()) return;
    lastFrame = performance.now();
    requestAnimationFrame(frame);
  }

  function frame() {
    if (!shouldRun()) {
      lastFrame = null;
      return;
    }
    const now = performance.now();
    owed += TIME_PER_SECOND * Math.min((now - lastFrame) / 1000, LONGEST_FRAME);
    lastFrame = now;
    const isCompared = trial?.isOpen && earlier.some((each) => each.label !== trial.label);
    const toTheEdge = WINDOW - time;
    if (isCompared && DT / 2 < toTheEdge && toTheEdge <= owed + DT) {
      isPlaying = false;
      isAtTheEdge = true;
      advance(toTheEdge);
    } else {
      advance(owed - (owed % DT));
    }
    owed %= DT;
    requestAnimationFrame(frame);
  }

  function movePen(to, isDown) {
    const clamp = (share) => Math.min(Math.max(share, 0), 1);
    const from = pen;
    pen = { x: clamp(to.x), y: clamp(to.y) };
    Object.assign(find(".fpcore-brush").style, { left: `${100 * pen.x}%`, top: `${100 * pen.y}%` });
    if (isDown) paint(from, pen);
  }

  function under(event) {
    const box = canvas.getBoundingClientRect();
    return { x: (event.clientX - box.x) / box.width, y: (event.clientY - box.y) / box.height };
  }

  canvas.addEventListener("pointerdown", (event) => {
    canvas.setPointerCapture(event.pointerId);
    movePen(under(event), false);
    paint(pen, pen);
  });
  canvas.addEventListener("pointermove", (event) => {
    if (event.isPrimary && canvas.hasPointerCapture(event.pointerId)) movePen(under(event), true);
  });
  canvas.addEventListener("keydown", (event) => {
    const arrows = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
    const paints = event.key === " " || event.key === "Enter";
    if (!paints && !arrows[event.key]) return;
    event.preventDefault();
    const [right, downward] = arrows[event.key] ?? [0, 0];
    movePen({ x: pen.x + KEY_STEP * right, y: pen.y + KEY_STEP * downward }, paints || event.shiftKey);
  });

  // The address holds the settings, so a link restores them.
  function readLink() {
    const link = new URLSearchParams(location.hash.slice(1));
    if (past && !settings.some((control) => link.has(control.name))) {
      // An anchor, such as "Back to top", has taken their place. The browser has already followed it.
      writeLink();
      return;
    }
    const datumBefore = datum.value;
    form.reset();
    setFriction(Number(link.get("friction")) > 0 ? Number(link.get("friction")) : USUAL_FRICTION);
    for (const control of settings.filter((each) => link.has(each.name))) {
      const value = link.get(control.name);
      if (control.type === "checkbox") control.checked = value !== "off";
      else if (control.options && [...control.options].some((o) => o.value === value)) control.value = value;
    }
    if (datum.value === datumBefore) reset();
    else changeDatum();
  }

  function setFriction(value) {
    gamma = Math.min(Math.max(Number(value.toPrecision(3)), FRICTIONS[0]), FRICTIONS.at(-1));
    const distances = FRICTIONS.map((stop) => Math.abs(Math.log(stop / gamma)));
    friction.value = distances.indexOf(Math.min(...distances));
  }

  function writeLink() {
    const shown = (each) => {
      if (each === friction) return gamma;
      return each.type === "checkbox" && !each.checked ? "off" : each.value;
    };
    history.replaceState(null, "", `#${new URLSearchParams(settings.map((s) => [s.name, shown(s)]))}`);
  }

  form.addEventListener("input", (event) => {
    if (event.target === friction) gamma = FRICTIONS[friction.value];
    if (event.target === datum) changeDatum();
    else draw();
  });
  form.addEventListener("change", writeLink);
  form.addEventListener("submit", (event) => event.preventDefault());
  restart.addEventListener("click", reset);
  play.addEventListener("click", () => {
    isPlaying = !isPlaying;
    isAtTheEdge = false;
    if (isPlaying && isAtRest()) reset();
    record();
  });
  addEventListener("hashchange", readLink);
  new IntersectionObserver((entries) => {
    isOnScreen = entries.at(-1).isIntersecting;
    wake();
  }).observe(form);

  friction.max = FRICTIONS.length - 1;
  readLink();
  find(".fpcore-no-script").hidden = true;
  form.hidden = false;
  root.solver = { advance, field, entropy, time: () => time }; // for the tests and the README's film
})();
