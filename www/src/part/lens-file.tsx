import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { LensSurface } from "#engine";
import type { Json } from "../basics/document";
import { type Problem, toProblem } from "../basics/problem";
import { useLongJob } from "../engine/long-job";
import { Dialog } from "../form/dialog";
import { bytesOf, Fault, FileButton } from "../form/files";
import { useWorkbench } from "../state/workbench";

/** Opens a Zemax file, and makes one of its surfaces the part. */
export function LensFile(): JSX.Element {
  const { units, edit } = useWorkbench();
  const [surfaces, setSurfaces] = useState<LensSurface[]>();
  const [unread, setUnread] = useState<Problem>();
  const job = useLongJob("readLens");
  const open = ([file]: [File, ...File[]]): void => {
    setUnread(undefined);
    bytesOf(file, 5).then(
      (bytes) => job.start([bytes, units], setSurfaces),
      (thrown: unknown) => setUnread(toProblem(thrown)),
    );
  };
  const take = ({ part }: LensSurface): void => {
    setSurfaces(undefined);
    edit([{ path: "part", value: part as unknown as Json }]);
  };
  return (
    <>
      <div class="buttons" aria-busy={job.progress !== undefined}>
        <FileButton label="Open a Zemax file" onFiles={open} />
      </div>
      <Fault problem={unread ?? job.problem} />
      {surfaces && (
        <Dialog title="Choose a surface" onClose={() => setSurfaces(undefined)}>
          <p class="note">
            This gives the surface of the lens itself. To cut its mould, swap Convex and Concave
            afterwards.
          </p>
          <ul class="entries">
            {surfaces.map((surface) => (
              <li key={surface.name}>
                <span>
                  {surface.name}
                  {surface.reason && <p class="problem">{surface.reason}</p>}
                  {surface.notes.length > 0 && <p class="note">{surface.notes.join(" ")}</p>}
                </span>
                {surface.part && (
                  <button
                    type="button"
                    aria-label={`Use: ${surface.name}`}
                    onClick={() => take(surface)}
                  >
                    Use
                  </button>
                )}
              </li>
            ))}
          </ul>
        </Dialog>
      )}
    </>
  );
}
