// Runs as an onload handler inside the widget. It keeps the names that a screen reader speaks.
const set = (element, name, value) => {
  if (element && element.getAttribute(name) !== value) element.setAttribute(name, value);
};
const nameEverything = (root) => {
  for (const slider of root.querySelectorAll(".widget-slider")) {
    const handle = slider.querySelector(".noUi-handle");
    const readout = slider.querySelector(".widget-readout").textContent;
    set(handle, "aria-label", slider.querySelector(".widget-label").textContent);
    set(handle, "aria-valuetext", readout);
    // ipywidgets lets a selection slider's number be typed into, and then ignores what was typed.
    set(slider.querySelector(".fpcore-steps > .widget-readout"), "contenteditable", "false");
  }
  const [play, stop] = root.querySelectorAll(".widget-play button");
  set(play, "aria-label", "Play or pause");
  set(stop, "aria-label", "Back to the start");
  for (const scene of root.querySelectorAll(".fpcore-scenes button")) {
    set(scene, "aria-pressed", String(scene.classList.contains("mod-primary")));
  }
  const caption = root.querySelector(".fpcore-caption .widget-html-content")?.textContent;
  root.querySelectorAll(".fpcore-picture").forEach((picture, number) => {
    set(picture, "role", "img");
    set(picture, "aria-label", `Panel ${number + 1}. ${caption}`);
  });
  set(root.querySelector(".fpcore-status"), "role", "status");

  const fold = root.querySelector(".jupyter-widget-Collapse-header");
  if (fold) {
    set(fold, "role", "button");
    set(fold, "tabindex", "0");
    set(fold, "aria-expanded", String(fold.parentNode.matches(".jupyter-widget-Collapse-open")));
    fold.onkeydown = (event) => {
      if (event.key !== "Enter" && event.key !== " ") return;
      event.preventDefault();
      fold.click();
    };
  }
};

// A widget gets its class only once it is on the page, and a busy JupyterLab draws its cell late.
// So this handler can run first. Watch the page until the widget is there, and then the widget.
const changes = { subtree: true, childList: true, attributeFilter: ["class"] };
const startIfInPlace = () => {
  const root = this.closest(".fpcore-widget");
  if (!root) return;
  pageWatcher.disconnect();
  new MutationObserver(() => nameEverything(root)).observe(root, changes);
  nameEverything(root);
};
const pageWatcher = new MutationObserver(startIfInPlace);
pageWatcher.observe(document, changes);
startIfInPlace();
