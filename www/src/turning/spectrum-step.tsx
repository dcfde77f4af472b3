import type { JSX } from "preact";
import { Live } from "#engine";
import { useJob } from "../engine/client";
import { Controls } from "../form/controls";
import { Segments } from "../form/segments";
import { LENGTH_UNITS, TableSource, useSource } from "../form/table-source";
import { DrawnPanel } from "../plots/drawn-panel";
import { StudyScreen } from "../screen/study-screen";
import { useLasting } from "../state/lasting";
import { useWorkbench } from "../state/workbench";

const DIRECTIONS = [
  { value: "cut", label: "Along the cut" },
  { value: "feed", label: "Along the feed" },
];
const SPEED = ["cut.spindle_rpm", "cut.speed_m_s"];
const FEED = ["cut.feed_mm_min", "cut.feed_um_rev"];

export function SpectrumStep(): JSX.Element {
  const { lastValid, units } = useWorkbench();
  const [direction, setDirection] = useLasting("profile direction", "cut");
  const source = useSource("profile");
  const [file] = source.files;
  const along_feed = direction === "feed";
  const outcome = useJob(
    "profileSpectrum",
    file && [lastValid, file, { units, unit_um: source.size, along_feed }],
  );
  const inputs = (
    <>
      <p class="guide">Use a measured profile, with a column of distances and one of heights.</p>
      <TableSource
        source={source}
        label="Profile"
        placeholder="Or paste the columns here"
        units={LENGTH_UNITS}
        limitMb={60}
        example={() => Live.example_table("profile")}
      />
      <h2>Where it was measured</h2>
      <Segments
        label="Direction of the profile"
        options={DIRECTIONS}
        value={direction}
        onChange={setDirection}
      />
      <Controls paths={[SPEED, along_feed ? FEED : "cut.diameter_mm"]} />
    </>
  );
  return (
    <StudyScreen
      outcome={file && outcome}
      basis={
        along_feed
          ? "The frequencies follow from the feed rate. Each groove records a vibration only once, so a fast vibration shows at a false frequency."
          : "The frequencies follow from the cutting speed at the working diameter."
      }
      invitation="Open or paste a profile to find the waves in it."
      inputs={inputs}
      pictures={([profile, byLength, byTime], busy) => (
        <>
          <DrawnPanel title="Spectrum by length" figure={byLength} busy={busy} />
          {byTime && <DrawnPanel title="Spectrum in time" figure={byTime} busy={busy} />}
          <DrawnPanel title="Measured profile" figure={profile} busy={busy} />
        </>
      )}
    />
  );
}
