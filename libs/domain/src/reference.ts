/** A document as the ledger and other services know it, such as `shipment/891-1`. */
export type DocumentRef = string;

/** The form in which SKUs, lots and names are compared. */
export const fold = (text: string): string => text.trim().normalize().toLowerCase();

export function recordUrl(account: string, kind: string, id: string | number): string {
  return `/${account}/api/${kind}/${encodeURIComponent(id)}`;
}

/** The id in a URL of this kind of record, or null if the text is anything else. */
export function idInUrl(kind: string, text: string): string | null {
  const [, urlKind, id] = /^\/[^/]+\/api\/([^/]+)\/([^/]+)$/.exec(text.trim()) ?? [];
  if (urlKind !== kind || id === undefined) return null;
  try {
    const decoded = decodeURIComponent(id);
    return decoded.includes('\0') ? null : decoded;
  } catch {
    return null;
  }
}

/** The id that a reference names, whether it is a URL or the id itself. */
export const idOf = (kind: string, reference: string): string => idInUrl(kind, reference) ?? reference.trim();

export const documentRef = (kind: string, id: string): DocumentRef => `${kind}/${id}`;
export const kindOfDocument = (ref: DocumentRef): string => ref.slice(0, ref.indexOf('/'));
export const idOfDocument = (ref: DocumentRef): string => ref.slice(ref.indexOf('/') + 1);
