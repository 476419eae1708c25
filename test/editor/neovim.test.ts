import assert from 'node:assert/strict';
import { EXPECTED_IN_NEOVIM, seenInNeovim } from '../support/neovim';

describe('Neovim, through hornwork lsp', () => {
  it('shows diagnostics while typing, and jumps to definitions', () => {
    assert.deepEqual(seenInNeovim(), EXPECTED_IN_NEOVIM);
  });
});
