import { type Document, isDocument } from "../basics/document";
import type { Problem, Reply } from "../basics/problem";

export const FIRST_VIEW = "cut";
const MAX_LENGTH = 1_000_000;
// Safari throws after 100 changes of address in 30 seconds. A burst of this many, and then one for
// each interval, stay under that.
const BURST = 20;
const WRITE_INTERVAL_MS = 400;

export function readSetting(hash: string, name: string): string | undefined {
  return new RegExp(`[#&]${name}=([^&]*)`).exec(hash)?.[1];
}

/** Reads the case under `name`, if the address has one. */
export function readCase(hash: string, name: "case" | "pinned"): Reply<Document> | undefined {
  const encoded = readSetting(hash, name);
  if (encoded === undefined) return undefined;
  const broken = (message: string): { problem: Problem } => ({ problem: { field: name, message } });
  if (encoded.length > MAX_LENGTH) return broken(`Its case is over ${MAX_LENGTH} characters long.`);
  try {
    const value: unknown = JSON.parse(decodeURIComponent(encoded));
    return isDocument(value) ? { value } : broken("Its case is not a JSON object.");
  } catch {
    return broken("Its case is not valid JSON. Part of the link may be missing.");
  }
}

/** Reads the name that a shared link gives its job. */
export function readName(hash: string): string | undefined {
  return new URLSearchParams(hash.slice(1)).get("name")?.trim() || undefined;
}

export function readView(hash: string): string {
  return /[#&]view=(\w+)/.exec(hash)?.[1] ?? FIRST_VIEW;
}

export interface Embed {
  plot: string;
  /** Lists the paths of the inputs that get a slider. */
  sliders: string[];
}

export function readEmbed(hash: string): Embed | undefined {
  const plot = readSetting(hash, "embed");
  return plot ? { plot, sliders: readSetting(hash, "sliders")?.split(/,|%2C/) ?? [] } : undefined;
}

interface Linked {
  lastValid: Document;
  view?: string;
  step?: string;
  pinned?: Document;
  name?: string;
}

export function caseLink({ lastValid, view, step, pinned, name }: Linked): string {
  const encoded = (document: Document): string =>
    encodeURIComponent(JSON.stringify({ version: 1, ...document }));
  const settings = {
    case: encoded(lastValid),
    view: view !== FIRST_VIEW && view,
    step,
    pinned: pinned && encoded(pinned),
    name: name && String(new URLSearchParams({ name })).slice("name=".length),
  };
  const given = Object.entries(settings).filter(([, value]) => value);
  return `${location.href.split("#")[0]}#${given.map((pair) => pair.join("=")).join("&")}`;
}

export function embedLink(lastValid: Document, { plot, sliders }: Embed): string {
  return `${caseLink({ lastValid })}&embed=${plot}&sliders=${sliders}`;
}

let pending: string | undefined;
let credit = BURST;
let refilling = false;

function flush(): void {
  if (pending !== undefined && credit > 0) {
    history.replaceState(history.state, "", pending);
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

/**
 * Puts a link into the address, as soon as Safari's limit allows. Without a link, it drops the one
 * that is waiting.
 */
export function writeAddress(link: string | undefined): void {
  pending = link;
  flush();
}
