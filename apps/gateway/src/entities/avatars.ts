import { createHash } from 'node:crypto';
import { DomainError, invalid, type Avatar } from '@canopy/contracts';
import { FairQueue } from '@canopy/runtime';
import { StreamableFile } from '@nestjs/common';
import { z } from 'zod';
import type { RequestScope } from '../scoping/scope';

export const SIDE = 256;
export const MAX_PIXELS = 50_000_000;
export const MAX_SIDE = 16_384;

/**
 * An interlaced PNG, a progressive JPEG, a GIF and a WebP may be held whole in memory while they are
 * decoded. With 16 bits for each colour, a pixel counts twice. Other images are decoded a few rows at a time.
 */
export const MAX_PIXELS_DECODED_WHOLE = 16_000_000;

/** Images are decoded one at a time, so that their memory does not add up. */
const decoding = new FairQueue<null>('the resizing of images', {
  running: 1,
  runningPerKey: 1,
  waiting: 16,
  waitingPerKey: 16,
});
const PATIENCE_MS = 20_000;

/**
 * These are the first bytes of PNG, JPEG, GIF and WebP files. No other format reaches the image
 * decoder. SVG in particular is refused, because it can contain scripts.
 */
const SIGNATURES = [/^89504e470d0a1a0a/, /^ffd8ff/, /^474946383[79]61/, /^52494646.{8}57454250/];

export const AvatarParam = z.unknown().optional().meta({
  type: 'string',
  format: 'binary',
  description:
    'A PNG, JPEG, WebP or GIF image of up to 5 MB, sent as multipart. Empty text removes the avatar',
});

async function toSmallPng(upload: Buffer): Promise<Buffer> {
  // The image library is loaded on first use, because it is large and rarely needed.
  const { default: sharp } = await import('sharp');
  sharp.cache(false);
  sharp.concurrency(1);
  try {
    const image = sharp(upload, { limitInputPixels: false, failOn: 'error' });
    const { width, height, format, depth, isProgressive } = await image.metadata();
    if (width * height > MAX_PIXELS)
      throw invalid('avatar', `has more than ${MAX_PIXELS / 1e6} million pixels`);
    if (Math.max(width, height) > MAX_SIDE)
      throw invalid('avatar', `is more than ${MAX_SIDE} pixels wide or high`);
    const isDecodedWhole = isProgressive || format === 'gif' || format === 'webp';
    const limit = MAX_PIXELS_DECODED_WHOLE / (depth === 'ushort' ? 2 : 1);
    if (isDecodedWhole && width * height > limit)
      throw invalid(
        'avatar',
        `has more than ${limit / 1e6} million pixels, which is the limit for such an interlaced, progressive, GIF or WebP image`,
      );
    const small = image
      .autoOrient()
      .resize(SIDE, SIDE, { fit: 'inside', withoutEnlargement: true });
    return await small.png().toBuffer();
  } catch (error) {
    throw error instanceof DomainError ? error : invalid('avatar', 'is damaged or incomplete');
  }
}

/**
 * Re-encodes an uploaded avatar as a small PNG, which drops its metadata and anything hidden in it.
 * Returns null if the avatar is to be removed, and undefined if the request leaves it alone.
 */
export async function readAvatarUpload(upload: unknown): Promise<Avatar | null | undefined> {
  if (upload === undefined) return undefined;
  // Older clients remove an avatar by uploading an empty file.
  if (upload === '' || (Buffer.isBuffer(upload) && upload.length === 0)) return null;
  const head = Buffer.isBuffer(upload) ? upload.toString('hex', 0, 12) : '';
  if (!SIGNATURES.some((signature) => signature.test(head))) {
    throw invalid('avatar', 'must be a PNG, JPEG, WebP or GIF file, sent as multipart');
  }

  const png = await decoding.run(null, PATIENCE_MS, () => toSmallPng(upload as Buffer));
  return {
    digest: createHash('sha256').update(png).digest('hex').slice(0, 16),
    base64: png.toString('base64'),
  };
}

/**
 * Returns the URL of an avatar. The URL is an API route that the guard protects, so the avatar is
 * as private as its account, organization, group or project.
 */
export function avatarUrl(
  { baseUrl }: RequestScope,
  collection: 'users' | 'organizations' | 'groups' | 'projects',
  { id, avatar }: { id: number; avatar: string | null },
): string | null {
  return avatar && `${baseUrl}/api/v4/${collection}/${id}/avatar?v=${avatar}`;
}

export const AvatarFile = z.string().meta({ format: 'binary', contentMediaType: 'image/png' });

export function avatarFile({ base64 }: Avatar): StreamableFile {
  const png = Buffer.from(base64, 'base64');
  return new StreamableFile(png, { type: 'image/png', length: png.length });
}
