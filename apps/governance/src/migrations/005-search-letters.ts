import { foldStoredLetters, type Migration } from '@canopy/database';

export const searchLetters: Migration = {
  name: '005-search-letters',
  up: () => `
    -- The write guards are passed, because the rows of a frozen organization must be folded too.
    set local canopy.relocating = 'on';
    ${foldStoredLetters('vulnerabilities', 'search')}
    set local canopy.relocating = 'off';`,
};
