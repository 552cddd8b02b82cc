import { Receiver } from '../support/receiver';
import { furnish } from '../support/furniture';
import { Stack } from '../support/stack';
import { backups } from './backups';
import { doctor } from './doctor';
import { importFromCanopy } from './import-from-canopy';
import type { Subject } from './subject';
import { telemetry } from './telemetry';

/* These need an installation of their own, and share one, since starting it is most of their cost. */

const subject = { collector: new Receiver() } as Subject;

beforeAll(async () => {
  await subject.collector.start();
  subject.stack = new Stack(['--cells', '2'], {
    CANOPY_EXTERNAL_URL: 'https://canopy.example.com',
    OTEL_EXPORTER_OTLP_ENDPOINT: subject.collector.url,
    OTEL_TRACES_SAMPLER: 'parentbased_always_off',
    OTEL_BSP_SCHEDULE_DELAY: '200',
  });
  await subject.stack.start();
  subject.furniture = await furnish(subject.stack, 'cell-2');
});
afterAll(async () => {
  await subject.stack.destroy();
  subject.collector.stop();
});

describe('metrics and traces', () => telemetry(subject));
describe('an import from another Canopy', () => importFromCanopy(subject));
describe('canopy doctor', () => doctor(subject));
describe('a backup', () => backups(subject));
