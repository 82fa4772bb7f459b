// Installs the service worker, and moves the page to each new release. See ../sw.js.

const CHECK_INTERVAL_MS = 60 * 60 * 1000;

/**
 * Does nothing where service workers are refused: on plain HTTP, and in some private windows.
 * @param {() => void} onOutdated Called when a new release has taken over from this page's.
 */
export async function keepOffline(onOutdated) {
  try {
    const workers = navigator.serviceWorker;
    let controlled = Boolean(workers.controller);
    workers.addEventListener("controllerchange", () => {
      if (controlled) onOutdated();
      controlled = true;
    });
    const registration = await workers.register(new URL("../sw.js", import.meta.url), {
      updateViaCache: "none",
    });

    // A new release waits until a page is listening, or one that is still loading would be mixed.
    const welcome = () => registration.waiting?.postMessage("take-over");
    const watch = () => registration.installing?.addEventListener("statechange", welcome);
    registration.addEventListener("updatefound", watch);
    watch();
    welcome();

    // An installed app and a kiosk may go for weeks without loading a page.
    const check = () => {
      if (!document.hidden) registration.update().catch(() => {});
    };
    setInterval(check, CHECK_INTERVAL_MS);
    document.addEventListener("visibilitychange", check);
  } catch {
    // The app works online without it.
  }
}
