import { createContext, type JSX } from "preact";
import { useMemo } from "preact/hooks";
import { useTabSetting } from "../state/preferences";

/** A small picture of the stage gets the function that makes it the large one. */
export const EnlargeContext = createContext<(() => void) | undefined>(undefined);

function Cell(props: {
  isLarge: boolean;
  enlarge: () => void;
  children: JSX.Element;
}): JSX.Element {
  const enlarge = useMemo(() => (props.isLarge ? undefined : props.enlarge), [props.isLarge]);
  return (
    <div class={props.isLarge ? "large" : "small"}>
      <EnlargeContext.Provider value={enlarge}>{props.children}</EnlargeContext.Provider>
    </div>
  );
}

/** Shows one picture large and the others small. The first is the large one at the start. */
export function Stage({ pictures }: { pictures: Record<string, JSX.Element> }): JSX.Element {
  const names = Object.keys(pictures);
  const [chosen, choose] = useTabSetting<string>("large-picture", "");
  const large = names.includes(chosen) ? chosen : names[0];
  return (
    <div class="stage">
      {Object.entries(pictures).map(([name, picture]) => (
        <Cell key={name} isLarge={name === large} enlarge={() => choose(name)}>
          {picture}
        </Cell>
      ))}
    </div>
  );
}
