// Shows frames that Python has computed. docs/players.py writes them, one script for each reel.
const MILLISECONDS_PER_FRAME = 50;
// A sweep over a parameter has few frames, and would be over too soon at the full rate.
const SHORTEST_PLAY = 4000;

function startPlayer(player) {
  const sceneButtons = [...player.querySelectorAll(".fpcore-scenes button")];
  const pictures = player.querySelectorAll(".fpcore-pictures img");
  const playButton = player.querySelector(".fpcore-clock button");
  const sliders = [...player.querySelectorAll("input[type=range]")];
  const time = sliders.find((slider) => slider.name === "time");
  const control = sliders.find((slider) => slider.name === "control");
  const played = time ?? control;
  const note = player.querySelector(".fpcore-note");
  const reels = new Map();
  // The reel's number is kept in a text field, which a browser restores along with the sliders.
  const chosen = player.querySelector("input[name=reel]");
  let timer = null;

  function load(number) {
    if (!reels.has(number)) {
      reels.set(number, new Promise((resolve, reject) => {
        const script = document.createElement("script");
        script.src = `${player.dataset.folder}${number}.js`;
        script.onload = () => resolve(script.reel);
        script.onerror = reject;
        document.head.append(script);
      }));
    }
    return reels.get(number);
  }

  // The current reel, or null if it failed or another was chosen meanwhile.
  async function currentReel() {
    const wanted = chosen.value;
    player.classList.add("fpcore-loading");
    try {
      const reel = await load(wanted);
      if (wanted !== chosen.value) return null;
      player.classList.remove("fpcore-loading");
      return reel;
    } catch {
      reels.delete(wanted);
      pause();
      note.textContent = "The frames could not be loaded. Check the connection, and try again.";
      return null;
    }
  }

  function show(reel) {
    if (!reel) return;
    const frame = reel.frames[control?.valueAsNumber ?? 0][time?.valueAsNumber ?? 0];
    frame.panels.forEach((numbers, panel) => {
      const svg = numbers.map((number) => reel.lines[number]).join("");
      pictures[panel].src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
    });
    note.innerHTML = frame.note;
    for (const slider of sliders) {
      slider.nextElementSibling.textContent = frame.readings[slider.name];
      slider.setAttribute("aria-valuetext", frame.readings[slider.name]);
    }
    // A scene is lit only while the picture is that scene's.
    for (const button of sceneButtons) {
      const { reel: number, start } = button.dataset;
      const isShown = number === chosen.value && start === (control?.value ?? "0");
      button.setAttribute("aria-pressed", isShown);
    }
  }

  function pause() {
    clearInterval(timer);
    timer = null;
    playButton.textContent = "Play";
  }

  async function play() {
    const reel = await currentReel();
    if (!reel || timer) return;
    if (played.value === played.max) played.value = 0;
    playButton.textContent = "Pause";
    timer = setInterval(() => {
      played.stepUp();
      show(reel);
      if (played.value === played.max) pause();
    }, Math.max(MILLISECONDS_PER_FRAME, SHORTEST_PLAY / played.max));
  }

  async function choose(button) {
    pause();
    chosen.value = button.dataset.reel;
    if (time) time.value = 0;
    if (control) control.value = button.dataset.start;
    show(await currentReel());
  }

  sceneButtons.forEach((button) => button.addEventListener("click", () => choose(button)));
  playButton.addEventListener("click", () => (timer ? pause() : play()));
  for (const slider of sliders) {
    slider.addEventListener("input", async () => {
      if (slider === played) pause();
      show(await currentReel());
    });
  }
  // After Back, a browser may restore the fields with no input event, as late as just before this.
  addEventListener("pageshow", async () => {
    const fields = [chosen, ...sliders];
    if (fields.some((field) => field.value !== field.defaultValue)) show(await currentReel());
  });
  player.querySelectorAll("div[hidden]").forEach((controls) => (controls.hidden = false));
}

document.querySelectorAll(".fpcore-player").forEach(startPlayer);
