import { withEditor } from '../support/editor';

describe('relations in VS Code', () => {
  it('learns a recursive rule, explains an example by it, and writes out the modes', () =>
    withEditor({ copy: 'examples/relations', open: 'family.pl' }, async (editor) => {
      await editor.lens('Induce Rules').click();
      await editor.sees(/table\sancestor/);
      await editor.goToText('family.pl', 'pos(ancestor(ada, hugo))');
      await editor.hover(/Proves ancestor\(A, B\) if/);
      await editor.screenshot('relations-example');

      await editor.goToText('family.pl', 'parent(ada, ben)');
      await editor.quickFix('Write out the inferred modes');
      await editor.sees(/modeb\(\*,\sparent\(\+/);
      await editor.screenshot('relations-modes');
    }));
});
