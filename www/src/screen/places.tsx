import type { JSX } from "preact";
import { DropDown } from "../form/drop-down";
import { Segments } from "../form/segments";
import { useMedia } from "../state/preferences";

interface Props {
  label: string;
  options: readonly { value: string; label: string }[];
  value: string;
  onChange: (value: string) => void;
}

/** Offers a view's steps as tabs. A phone has no room for many tabs, so it gets a list. */
export function Places(props: Props): JSX.Element {
  return useMedia("(max-width: 699px)") ? <DropDown {...props} /> : <Segments {...props} />;
}
