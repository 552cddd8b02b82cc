import { writeFileSync } from 'node:fs';
import { pages } from './sections';

for (const { path, wanted } of pages()) writeFileSync(path, wanted);
