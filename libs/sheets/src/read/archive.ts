import { unzipSync } from 'fflate';
import type JSZip from 'jszip';
import { SaxesParser } from 'saxes';
import { checkUnpacked } from './bounds';
import { Unreadable } from './cell';

/** What to do with a part's XML. Names come without their namespace prefix. */
export interface XmlReader {
  open(name: string, attributes: Record<string, string | undefined>): void;
  text?(text: string): void;
  close?(name: string): void;
  /** Called between pieces. False leaves the rest of the part packed. */
  wantsMore?(): Promise<boolean>;
}

/** JSZip documents this method, and its types leave it out. */
type Part = JSZip.JSZipObject & { internalStream(type: 'uint8array'): JSZip.JSZipStreamHelper<Uint8Array> };

export const damaged = (): Unreadable =>
  new Unreadable('The file is damaged, or is not an xlsx workbook. Save it as xlsx or CSV.');

const local = (name: string): string => name.slice(name.indexOf(':') + 1);

/** The zip file that a workbook is. Its parts are unpacked a piece at a time, and none is ever held whole. */
export class Archive {
  private readonly unpacked = new Map<string, number>();

  private constructor(private readonly zip: JSZip) {}

  static async open(bytes: Uint8Array): Promise<Archive> {
    const { default: Zip } = await import('jszip');
    let declared = 0;
    try {
      // This unpacks nothing: it only walks the directory, whose sizes JSZip keeps to itself.
      unzipSync(bytes, {
        filter({ name, originalSize }) {
          if (name.endsWith('.xml')) declared += originalSize;
          return false;
        },
      });
      checkUnpacked(declared);
      return new Archive(await Zip.loadAsync(bytes));
    } catch (error) {
      throw error instanceof Unreadable ? error : damaged();
    }
  }

  /** A part that is not there is read as empty. */
  async read(path: string | undefined, reader: XmlReader): Promise<void> {
    const part = path && (this.zip.file(path) as Part | null);
    if (!part) return;
    const parser = new SaxesParser({ position: false, xmlns: false } as const);
    parser.on('opentag', ({ name, attributes }) => reader.open(local(name), attributes));
    parser.on('text', (text) => reader.text?.(text));
    parser.on('cdata', (text) => reader.text?.(text));
    parser.on('closetag', ({ name }) => reader.close?.(local(name)));
    parser.on('error', () => {
      throw damaged();
    });
    const decoder = new TextDecoder();
    this.unpacked.set(path, 0);
    for await (const pieces of piecesOf(part)) {
      for (const piece of pieces) {
        this.count(path, piece.length);
        parser.write(decoder.decode(piece, { stream: true }));
      }
      if ((await reader.wantsMore?.()) === false) return;
    }
    parser.close();
  }

  /** The sizes that the directory declares may be false. */
  private count(path: string, bytes: number): void {
    this.unpacked.set(path, (this.unpacked.get(path) ?? 0) + bytes);
    checkUnpacked([...this.unpacked.values()].reduce((sum, each) => sum + each));
  }
}

/** More is unpacked only when the pieces so far have been taken. */
async function* piecesOf(part: Part): AsyncGenerator<Uint8Array[]> {
  const stream = part.internalStream('uint8array');
  const ready: Uint8Array[] = [];
  const state = { ended: false, failed: false, wake: (): void => undefined };
  const end = (failed: boolean): void => {
    Object.assign(state, { ended: true, failed });
    state.wake();
  };
  stream.on('end', () => end(false)).on('error', () => end(true));
  stream.on('data', (piece) => {
    ready.push(piece);
    stream.pause();
    state.wake();
  });
  while (ready.length || !state.ended) {
    if (!ready.length)
      await new Promise<void>((resolve) => {
        state.wake = resolve;
        stream.resume();
      });
    yield ready.splice(0);
  }
  if (state.failed) throw damaged();
}
