import type { Furniture } from '../support/furniture';
import type { Receiver } from '../support/receiver';
import type { Stack } from '../support/stack';

/** Two cells, with the furniture in the second. It is filled in before the first test. */
export interface Subject {
  stack: Stack;
  furniture: Furniture;
  /** Gets its traces. */
  collector: Receiver;
}
