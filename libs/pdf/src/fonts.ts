import { readFile } from 'node:fs/promises';
import { entryOf } from '@tallyhouse/domain';

export type Weight = 400 | 700;

/** One file of a font, at one weight, as TrueType. */
export interface Face {
  name: string;
  bytes: Buffer;
  characters: Set<number>;
}

/** Fontsource cuts a family into files by ranges of characters, so a document loads only the few that it needs. */
interface Slice {
  family: string;
  name: string;
  ranges: [first: number, last: number][];
}

/** Chinese, Japanese and Korean draw some shared characters differently. A text's own family is tried first. */
export type HanStyle = 'sc' | 'jp' | 'kr';

/** Noto draws an Arabic letter and its dots apart, so copied text would lose them. Vazirmatn keeps letters whole. */
const ARABIC = 'vazirmatn';
const SCRIPTS = ['arabic', 'hebrew', 'devanagari', 'bengali', 'tamil', 'thai'];
const HAN = ['sc', 'tc', 'jp', 'kr'];

const fileOf = (family: string, path: string): string => require.resolve(`@fontsource-variable/${family}/${path}`);

const slices = new Map<string, Promise<Slice[]>>();
/** The installed fonts bound it, and a company uses a small part of them. */
const faces = new Map<string, Promise<Face>>();

async function readSlices(family: string): Promise<Slice[]> {
  const listed = JSON.parse(await readFile(fileOf(family, 'unicode.json'), 'utf8')) as Record<string, string>;
  return Object.entries(listed).map(([name, ranges]) => ({
    family,
    name: name.replace(/[[\]]/g, ''),
    ranges: ranges.split(',').map((range) => {
      const [first = 0, last = first] = range
        .slice(2)
        .split('-')
        .map((hex) => parseInt(hex, 16));
      return [first, last];
    }),
  }));
}

/** The files are variable fonts in WOFF2, and a PDF can embed neither. */
async function readFace({ family, name }: Slice, weight: Weight): Promise<Face> {
  const [{ default: subsetFont }, { create }] = await Promise.all([import('subset-font'), import('fontkit')]);
  const packed = await readFile(fileOf(family, `files/${family}-${name}-wght-normal.woff2`));
  const options = { targetFormat: 'sfnt', variationAxes: { wght: weight }, keepAllGlyphs: true } as const;
  const bytes = await subsetFont(packed, '', options);
  const font = create(bytes);
  return {
    name: `${family} ${name} ${weight}`,
    bytes,
    characters: new Set('characterSet' in font ? font.characterSet : []),
  };
}

/** A failure is not kept, so that the next document tries again. */
function once<Value>(cache: Map<string, Promise<Value>>, key: string, load: () => Promise<Value>): Promise<Value> {
  return entryOf(cache, key, () =>
    load().catch((error: unknown) => {
      cache.delete(key);
      throw error;
    }),
  );
}

/** The faces that have this character, best first. */
export async function* facesWith(character: number, weight: Weight, han: HanStyle): AsyncGenerator<Face> {
  const families = ['noto-sans', ARABIC, ...new Set([...SCRIPTS, han, ...HAN].map((script) => `noto-sans-${script}`))];
  for (const family of families) {
    for (const slice of await once(slices, family, () => readSlices(family))) {
      // Devanagari's own family has more of its ligatures.
      if (family === 'noto-sans' && slice.name === 'devanagari') continue;
      if (!slice.ranges.some(([first, last]) => first <= character && character <= last)) continue;
      const face = await once(faces, `${family} ${slice.name} ${weight}`, () => readFace(slice, weight));
      if (face.characters.has(character)) yield face;
    }
  }
}
