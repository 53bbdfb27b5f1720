/** Keeps the site for offline use. */

/**
 * Call this after the first verdict, since it downloads the whole site. `onNewRelease` is called once a newer
 * release is stored; reloading the page then shows it. `site` is any address in the site's own folder.
 */
export async function keepOffline(onNewRelease: () => void = () => {}, site = location.href): Promise<void> {
  try {
    const { serviceWorker } = navigator;
    let controlled = serviceWorker.controller !== null;
    serviceWorker.addEventListener("controllerchange", () => {
      if (controlled) onNewRelease();
      controlled = true;
    });
    const registration = await serviceWorker.register(new URL("service-worker.js", site));
    await registration.update();
  } catch {
    // Offline already, plain HTTP, a sandbox or blocked storage: the page works all the same.
  }
}
