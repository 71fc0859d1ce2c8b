// End this page's kernel when the page is left. Voilà's own attempt is refused without this cookie.
if (!/\b_xsrf=/.test(document.cookie)) {
  const bytes = Array.from(crypto.getRandomValues(new Uint8Array(16)));
  const secret = bytes.map((byte) => byte.toString(16).padStart(2, "0")).join("");
  document.cookie = `_xsrf=${secret}; path=/; SameSite=Lax`;
}
addEventListener("pagehide", () => {
  const page = JSON.parse(document.getElementById("jupyter-config-data").textContent);
  const form = new FormData();
  form.append("_xsrf", document.cookie.match(/\b_xsrf=([^;]*)/)[1]);
  navigator.sendBeacon(`${page.baseUrl}voila/api/shutdown/${page.kernelId}`, form);
});
// The Back button can bring a page back from the browser's memory, with its kernel gone.
addEventListener("pageshow", (event) => event.persisted && location.reload());
// Voilà shows no sign of a lost connection, so the style does.
setInterval(() => {
  document.body.dataset.connection = window.jupyterapp?.widgetManager?.kernel?.connectionStatus;
}, 1000);
