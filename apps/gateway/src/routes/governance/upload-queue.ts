import { randomUUID } from 'node:crypto';
import { Bus, dropUpload, putUpload } from '@canopy/bus';
import type { Scope } from '@canopy/contracts';
import { FairQueue } from '@canopy/runtime';
import { Injectable } from '@nestjs/common';

/** An upload up to this size has arrived whole before it is stored, and needs no place in the queue. */
export const SMALL_UPLOAD_BYTES = 1024 * 1024;

export const LARGE_UPLOADS = { running: 2, runningPerKey: 1, waiting: 48, waitingPerKey: 24 };

/** A waiting upload must leave time for the rest of its body to arrive within the request's limit. */
export const UPLOAD_PATIENCE_MS = 45_000;

type Store = (chunks: AsyncIterable<Buffer>) => Promise<string>;

/** Reads the beginning of a file, and returns whether that was all, and the whole file again. */
async function peek(
  source: AsyncIterable<Buffer>,
): Promise<{ isSmall: boolean; chunks: AsyncIterable<Buffer> }> {
  const iterator = source[Symbol.asyncIterator]();
  const head: Buffer[] = [];
  let size = 0;
  while (size <= SMALL_UPLOAD_BYTES) {
    const next = await iterator.next();
    if (next.done) break;
    head.push(next.value);
    size += next.value.length;
  }
  async function* chunks(): AsyncGenerator<Buffer> {
    yield* head.splice(0);
    yield* { [Symbol.asyncIterator]: () => iterator };
  }
  return { isSmall: size <= SMALL_UPLOAD_BYTES, chunks: chunks() };
}

/**
 * Limits the bytes that this gateway has in a cell's NATS server, which also carries the cell's
 * decisions. Large uploads take turns, fairly among organizations, and a waiting one is not read.
 */
@Injectable()
export class UploadQueue {
  private readonly queues = new Map<string | null, FairQueue<number>>();

  constructor(private readonly bus: Bus) {
    for (const cell of bus.cells) this.queues.set(cell, new FairQueue('uploads', LARGE_UPLOADS));
  }

  /**
   * Runs `work`, which stores one file and has a service read it. A large file keeps its place until
   * `work` ends. The file is deleted if `work` fails.
   */
  async run<Result>(scope: Scope, work: (store: Store) => Promise<Result>): Promise<Result> {
    const link = this.bus.link(scope.cell);
    const name = randomUUID();
    let leave = (): void => {};
    const ended = new Promise<void>((resolve) => (leave = resolve));
    try {
      return await work(async (source) => {
        const { isSmall, chunks } = await peek(source);
        try {
          if (!isSmall) await this.enter(scope, ended);
          await putUpload(link, name, chunks);
          return name;
        } finally {
          // A source that was left half read would keep the rest of the request from being discarded.
          await source[Symbol.asyncIterator]().return?.();
        }
      });
    } catch (error) {
      // If the file cannot be deleted now, it expires.
      await dropUpload(link, name).catch(() => {});
      throw error;
    } finally {
      leave();
    }
  }

  /** Resolves once there is a place in the queue, and keeps that place until `ended`. */
  private enter({ cell, organizationId }: Scope, ended: Promise<void>): Promise<void> {
    return new Promise((resolve, reject) => {
      const hold = (): Promise<void> => (resolve(), ended);
      this.queues.get(cell)?.run(organizationId, UPLOAD_PATIENCE_MS, hold).catch(reject);
    });
  }
}
