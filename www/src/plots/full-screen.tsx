import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { IconButton } from "../form/icon-button";

/** The class that makes a panel fill the window, and the button for it. An iPhone has no other full screen. */
export function useFullScreen(): [string, JSX.Element] {
  const [isFull, setFull] = useState(false);
  useEffect(() => {
    if (!isFull) return;
    const leave = ({ key }: KeyboardEvent): void => setFull(key !== "Escape");
    addEventListener("keydown", leave);
    return () => removeEventListener("keydown", leave);
  }, [isFull]);
  return [
    isFull ? "full" : "",
    <IconButton
      key="full"
      icon={isFull ? "shrink" : "enlarge"}
      label={isFull ? "Leave full screen" : "Full screen"}
      onClick={() => setFull(!isFull)}
    />,
  ];
}
