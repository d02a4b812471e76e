import { Refusal, invalid } from '@tallyhouse/domain';

export const MAX_LOGO_BYTES = 512 * 1024;
const MAX_SIDE = 2000;
const PNG = '89504e470d0a1a0a';
const JPEG = 'ffd8ff';

export const bytesOfLogo = (url: string): Buffer => Buffer.from(url.replace(/^data:[^,]*,/, ''), 'base64');

/** Checks an image that came as base64 or as a `data:` URL, and gives the `data:` URL of one that a PDF can hold. */
export async function readLogo(sent: string, path: string): Promise<string> {
  const bytes = bytesOfLogo(sent);
  const start = bytes.toString('hex', 0, 8);
  if (start !== PNG && !start.startsWith(JPEG))
    throw invalid('The logo must be a PNG or JPEG image, as base64 or a data: URL.', path);
  requireSmall(bytes, path);
  try {
    const [type, image] = start === PNG ? ['png', await plainPng(bytes, path)] : ['jpeg', await checkedJpeg(bytes)];
    requireSmall(image, path);
    return `data:image/${type};base64,${image.toString('base64')}`;
  } catch (error) {
    if (error instanceof Refusal) throw error;
    throw invalid('The logo is damaged, and cannot be read. Save it again as PNG or JPEG.', path);
  }
}

function requireSmall({ length }: Buffer, path: string): void {
  if (length <= MAX_LOGO_BYTES) return;
  throw new Refusal(
    'LIMIT_EXCEEDED',
    `The logo takes ${length} bytes, and the limit is ${MAX_LOGO_BYTES}. Scale it down.`,
    path,
  );
}

/** PDFKit unpacks a transparent or interlaced PNG for each document, and fails late on a damaged one. This is neither. */
async function plainPng(bytes: Buffer, path: string): Promise<Buffer> {
  if (Math.max(bytes.readUInt32BE(16), bytes.readUInt32BE(20)) > MAX_SIDE)
    throw new Refusal(
      'LIMIT_EXCEEDED',
      `The logo has a side over the limit of ${MAX_SIDE} pixels. Scale it down.`,
      path,
    );
  const { PNG } = await import('pngjs');
  return PNG.sync.write(PNG.sync.read(bytes), { colorType: 2, deflateStrategy: 0 });
}

async function checkedJpeg(bytes: Buffer): Promise<Buffer> {
  if (!bytes.includes(Buffer.from('ffd9', 'hex'))) throw new Error('The image has no end');
  const { default: PdfDocument } = await import('pdfkit');
  new PdfDocument().image(bytes, 0, 0, { fit: [1, 1] });
  return bytes;
}
