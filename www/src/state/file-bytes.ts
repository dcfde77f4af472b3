/** Turns the files that a job keeps into JSON and back. Their bytes are written in base64. */

import { isDocument, type Json } from "../basics/document";

const isBytes = (value: unknown): value is Blob | Uint8Array =>
  value instanceof Blob || value instanceof Uint8Array;

function base64Of(bytes: Blob | Uint8Array): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = (): void => resolve(String(reader.result).split(",")[1] ?? "");
    reader.onerror = (): void => reject(reader.error);
    reader.readAsDataURL(new Blob([bytes as BlobPart]));
  });
}

/** Counts the bytes of all the files in a value. */
export function sizeOf(value: unknown): number {
  if (isBytes(value)) return value instanceof Blob ? value.size : value.length;
  if (typeof value === "string") return value.length;
  const parts: unknown[] = typeof value === "object" ? Object.values(value ?? {}) : [];
  return parts.reduce((sum: number, part) => sum + sizeOf(part), 0);
}

export async function encoded(value: unknown): Promise<Json> {
  if (isBytes(value)) {
    const bytes = await base64Of(value);
    if (value instanceof File) return { as: "File", name: value.name, type: value.type, bytes };
    return { as: value instanceof Blob ? "Blob" : "Uint8Array", bytes };
  }
  if (Array.isArray(value)) return Promise.all(Array.from(value, encoded));
  if (!isDocument(value)) return (value ?? null) as Json;
  const given = Object.entries(value).filter(([, part]) => part !== undefined);
  return Object.fromEntries(
    await Promise.all(given.map(async ([key, part]) => [key, await encoded(part)])),
  );
}

/** Undoes `encoded`. It throws if the base64 is damaged. */
export function decoded(value: Json): unknown {
  if (Array.isArray(value)) return value.map(decoded);
  if (!isDocument(value)) return value;
  if (typeof value.as !== "string" || typeof value.bytes !== "string")
    return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, decoded(part)]));
  const letters = atob(value.bytes);
  const bytes = new Uint8Array(letters.length);
  for (let k = 0; k < bytes.length; k++) bytes[k] = letters.charCodeAt(k);
  if (value.as === "File")
    return new File([bytes], String(value.name), { type: String(value.type ?? "") });
  return value.as === "Blob" ? new Blob([bytes]) : bytes;
}
