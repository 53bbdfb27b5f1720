// What the page must tell about itself, above the panels.
import type { ComponentChildren } from "preact";
import { useEffect, useState } from "preact/hooks";
import { keepOffline } from "../offline/register";
import { filesOf } from "../share/project";
import { inEffect, sidesOf } from "../share/request";
import { download } from "../views/download";
import type { Session } from "./editing";
import { isLong } from "./history";

function Notice({ role, children }: { role: "alert" | "status"; children: ComponentChildren }) {
  return (
    <p class={`notice ${role === "alert" ? "error" : "plain"}`} role={role}>
      {children}
    </p>
  );
}

/** Whether a newer release has been stored. Storing begins once `isReady`, so as not to delay the first verdict. */
function useNewRelease(isReady: boolean): boolean {
  const [isStored, setStored] = useState(false);
  useEffect(() => {
    if (isReady) void keepOffline(() => setStored(true));
  }, [isReady]);
  return isStored;
}

interface NoticesProps {
  session: Session;
  /** Why a file did not open. */
  fileProblem: string | undefined;
  hasBegun: boolean;
}

export function Notices({ session: { work, problem, isUnsaved }, fileProblem, hasBegun }: NoticesProps) {
  const hasNewRelease = useNewRelease(hasBegun);
  const downloadTexts = () => {
    for (const side of sidesOf(work)) download(`bitproof-${side}.txt`, work[side] ?? "");
    for (const [name, text] of filesOf(work)) download(name, text);
  };
  return (
    <>
      {(fileProblem ?? problem) && <Notice role="alert">{fileProblem ?? problem}</Notice>}
      {isUnsaved && (
        <Notice role="alert">
          This text is not saved as a draft: the browser's storage is full or blocked.{" "}
          <button type="button" class="quote" onClick={downloadTexts}>
            Download it
          </button>
          , or make room by deleting drafts under Examples.
        </Notice>
      )}
      {isLong(inEffect(work)) && (
        <Notice role="status">This text is too long for the address bar. Share still gives a link to it.</Notice>
      )}
      {hasNewRelease && (
        <Notice role="status">
          A new release is ready.{" "}
          <button type="button" class="quote" onClick={() => location.reload()}>
            Reload to use it
          </button>
        </Notice>
      )}
    </>
  );
}
