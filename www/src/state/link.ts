import type { Problem, Reply } from "../engine/jobs";
import { type Document, isDocument } from "./document";

const FIRST_VIEW = "cut";
const MAX_LENGTH = 200_000;
// Safari throws after 100 changes of address in 30 seconds. A burst and this pace stay under that.
const BURST = 20;
const WRITE_INTERVAL_MS = 400;

/** The case after `#case=`, if the address has one. */
export function readCase(hash: string): Reply<Document> | undefined {
  const encoded = /[#&]case=([^&]*)/.exec(hash)?.[1];
  if (encoded === undefined) return undefined;
  const broken = (message: string): { problem: Problem } => ({
    problem: { field: "case", message },
  });
  if (encoded.length > MAX_LENGTH) return broken(`Its case is over ${MAX_LENGTH} characters long.`);
  try {
    const value: unknown = JSON.parse(decodeURIComponent(encoded));
    return isDocument(value) ? { value } : broken("Its case is not a JSON object.");
  } catch {
    return broken("Its case is not valid JSON. Part of the link may be missing.");
  }
}

export function readView(hash: string): string {
  return /[#&]view=(\w+)/.exec(hash)?.[1] ?? FIRST_VIEW;
}

export function caseLink(document: Document, view: string): string {
  const json = JSON.stringify({ version: 1, ...document });
  const rest = view === FIRST_VIEW ? "" : `&view=${view}`;
  return `${location.href.split("#")[0]}#case=${encodeURIComponent(json)}${rest}`;
}

let pending: string | undefined;
let credit = BURST;
let refilling = false;

function flush(): void {
  if (pending !== undefined && credit > 0) {
    history.replaceState(null, "", pending);
    pending = undefined;
    credit--;
  }
  if (refilling || credit === BURST) return;
  refilling = true;
  setTimeout(() => {
    refilling = false;
    credit++;
    flush();
  }, WRITE_INTERVAL_MS);
}

/** Without a link, drops the one that is waiting its turn. */
export function writeAddress(link: string | undefined): void {
  pending = link;
  flush();
}
