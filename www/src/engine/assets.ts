import coreUrl from "../../../page-pkg/core.wasm?url";
import wholeUrl from "../../../page-pkg/cusplab_bg.wasm?url";

const unpacked = new Map<string, string>();

/** The page in one file carries its assets in base64, each under its file's name. */
function carried(url: string): HTMLElement | null {
  return document.getElementById(url.split("/").at(-1) as string);
}

export const isOneFile = (): boolean => carried(wholeUrl) !== null;

export function assetUrl(url: string): string {
  const text = carried(url)?.textContent;
  if (text && !unpacked.has(url)) {
    const characters = atob(text);
    const bytes = new Uint8Array(characters.length).map((_, k) => characters.charCodeAt(k));
    unpacked.set(url, URL.createObjectURL(new Blob([bytes], { type: "text/javascript" })));
  }
  return unpacked.get(url) ?? url;
}

const modules = new Map<string, Promise<WebAssembly.Module>>();

async function compiled(url: string): Promise<WebAssembly.Module> {
  try {
    const response = await fetch(assetUrl(url));
    if (!response.ok) throw new Error(`HTTP ${response.status}`);
    // Not streamed, because some hosts send wasm with the wrong media type.
    return await WebAssembly.compile(await response.arrayBuffer());
  } catch (cause) {
    modules.delete(url);
    throw cause;
  }
}

/**
 * Only the core has SIMD, which WebKit miscompiled until Safari 17.4 (its bug 258302). That release
 * brought this function, and unlike the browser's name it cannot be disguised.
 */
const SIMD_IS_SAFE = "withResolvers" in Promise;

/** The core gives the first answer. The whole adds files, searches and exports. */
export function wasm(part: "core" | "whole"): Promise<WebAssembly.Module> {
  const url = part === "core" && SIMD_IS_SAFE && !isOneFile() ? coreUrl : wholeUrl;
  const module = modules.get(url) ?? compiled(url);
  modules.set(url, module);
  return module;
}
