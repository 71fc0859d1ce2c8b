// Shows frames that Python has computed. docs/players.py writes them, one script for each scene.
const MILLISECONDS_PER_FRAME = 50;
// A sweep over a parameter has few frames, and would be over too soon at the full rate.
const SHORTEST_PLAY = 4000;

function startPlayer(player) {
  const sceneButtons = [...player.querySelectorAll(".fpcore-scenes button")];
  const pictures = player.querySelectorAll(".fpcore-pictures img");
  const playButton = player.querySelector(".fpcore-clock button");
  const slider = player.querySelector("input");
  const readout = player.querySelector("output");
  const note = player.querySelector(".fpcore-note");
  const reels = new Map();
  let scene = 0;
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

  // The current scene's frames, or null if they failed or another scene was chosen meanwhile.
  async function currentReel() {
    const wanted = scene;
    player.classList.add("fpcore-loading");
    try {
      const reel = await load(wanted);
      if (wanted !== scene) return null;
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
    const frame = reel.frames[slider.valueAsNumber];
    frame.panels.forEach((numbers, panel) => {
      const svg = numbers.map((number) => reel.lines[number]).join("");
      pictures[panel].src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
    });
    note.innerHTML = frame.note;
    readout.textContent = frame.label;
    slider.setAttribute("aria-valuetext", frame.label);
  }

  function pause() {
    clearInterval(timer);
    timer = null;
    playButton.textContent = "Play";
  }

  async function play() {
    const reel = await currentReel();
    if (!reel || timer) return;
    if (slider.value === slider.max) slider.value = 0;
    playButton.textContent = "Pause";
    timer = setInterval(() => {
      slider.stepUp();
      show(reel);
      if (slider.value === slider.max) pause();
    }, Math.max(MILLISECONDS_PER_FRAME, SHORTEST_PLAY / reel.frames.length));
  }

  async function choose(number) {
    pause();
    scene = number;
    sceneButtons.forEach((button, n) => button.setAttribute("aria-pressed", n === number));
    const reel = await currentReel();
    if (!reel) return;
    slider.max = reel.frames.length - 1;
    slider.value = reel.start;
    slider.setAttribute("aria-label", reel.axis);
    show(reel);
  }

  sceneButtons.forEach((button, number) => button.addEventListener("click", () => choose(number)));
  playButton.addEventListener("click", () => (timer ? pause() : play()));
  slider.addEventListener("input", async () => {
    pause();
    show(await currentReel());
  });
  slider.value = slider.defaultValue; // a browser may have restored it, without its picture
  player.querySelectorAll("[hidden]").forEach((controls) => (controls.hidden = false));
}

document.querySelectorAll(".fpcore-player").forEach(startPlayer);
