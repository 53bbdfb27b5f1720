/** The playground's stages, for a page that may have another origin than the layout worker's. */

import layoutScript from "bundle:layout-worker";
import { trustedUrl } from "../client/trusted";
import type { StagesProps } from "../playground/pipeline/stage";
import { Stages } from "../playground/pipeline/stages";
import { beside } from "./scripts";

const blobOf = (script: string) => URL.createObjectURL(new Blob([script], { type: "text/javascript" }));

function allowsBlobWorkers(): Promise<boolean> {
  return new Promise<boolean>((resolve) => {
    const probe = new Worker(trustedUrl(blobOf("postMessage(0); close()")));
    probe.onmessage = () => resolve(true);
    probe.onerror = (event) => {
      event.preventDefault();
      resolve(false);
    };
  }).catch(() => false);
}

export async function loadStages() {
  const url = (await allowsBlobWorkers()) ? blobOf(layoutScript) : beside("layout.worker.js");
  const startLayoutWorker = () => new Worker(trustedUrl(url));
  return (props: StagesProps) => <Stages {...props} startLayoutWorker={startLayoutWorker} />;
}
