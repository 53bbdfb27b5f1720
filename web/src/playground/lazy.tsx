import type { FunctionComponent } from "preact";
import { useJob } from "../views/job";

/** A component whose code is fetched when it is first shown. */
export function lazy<Props extends object>(load: () => Promise<FunctionComponent<Props>>): FunctionComponent<Props> {
  let Loaded: FunctionComponent<Props> | undefined;
  return (props) => {
    const { failure } = useJob(
      async () => {
        Loaded = await load();
      },
      [],
      { paused: Loaded !== undefined },
    );
    if (Loaded) return <Loaded {...props} />;
    return failure ? <p class="empty">This part could not be loaded. Reload the page to try again.</p> : null;
  };
}
