import { useState } from "preact/hooks";
import type { Camera } from "#engine";
import { clamp } from "../basics/clamp";
import { useGestures } from "./gestures";
import type { Touch } from "./panel";

/** Gives a camera, and the handlers with which a finger turns it. */
export function useOrbit(yaw: number, pitch: number): [Camera, Touch] {
  const [camera, setCamera] = useState({ view: "turned" as const, yaw, pitch });
  const handlers = useGestures({
    onMove: (from, to) =>
      setCamera(({ view, yaw, pitch }) => ({
        view,
        yaw: yaw + 4 * (to[0] - from[0]),
        pitch: clamp(pitch - 2.5 * (to[1] - from[1]), 0.05, 1.55),
      })),
  });
  return [
    camera,
    { ...handlers, class: "turns", "aria-label": "Drag, or use arrow keys, to turn" },
  ];
}
