import assert from 'node:assert/strict';
import { withServer } from '../../support/lsp';
import { until } from '../../support/until';
import { hits } from './support';

const FILES = {
  'hits.pl': hits('agt', 'man boy girl woman cat dog') + hits('inst', 'rock ball stick'),
  'hits-test.pl': hits('inst', 'axe') + hits('agt', 'cow'),
};

describe('parsers over the protocol', () => {
  it('explains a spurious parse in a diagnostic, a hover and the stepper, and mends it', () =>
    withServer({ files: FILES }, async (server) => {
      for (const name of Object.keys(FILES)) await server.open(name);
      await server.command('hornwork.learning.induce', server.uri('hits.pl'));
      assert.match(await server.hover('hits.pl', 'rock'), /Derivation[^]* 5 +left\(inst\)/);
      const { message } = await server.diagnostic('hits-test.pl', 'held-out-wrong');
      assert.match(String(message), /Spurious parse[^]*At step 5[^]*It should attach the second item as inst/);
      assert.match(await server.hover('hits-test.pl', 'axe'), /Spurious parse[^]*✗ 5 +left\(agt\)/);

      const shown = await server.command('hornwork.parsers.step', { uri: server.uri('hits-test.pl'), offset: 3 });
      assert.deepEqual(
        shown.derivations.map(({ verdict, wrongStep }: any) => [verdict, wrongStep]),
        [
          ['spurious', 4],
          ['wanted', undefined],
        ],
      );
      assert.deepEqual(shown.derivations[0].steps[4].stack, ['hit', '[axe,det:the]']);

      await server.act('hits-test.pl', 'axe', /Move this example/);
      await until(async () => /Derivation[^]*left\(inst\)/.test(await server.hover('hits.pl', 'axe')));
    }));

  it('explains operators and invented predicates, also after a rename', () =>
    withServer({ files: FILES }, async (server) => {
      await server.open('hits.pl');
      await server.command('hornwork.learning.induce', server.uri('hits.pl'));
      await server.act('hits.pl', 'parse', /Save the learned rules/);
      const rules = 'hits-rules.pl';
      assert.deepEqual(await server.diagnostics(rules), []);
      assert.match(
        await server.hover(rules, 'inst:['),
        /as inst of the top item when[^]*3 of the 3 training states[^]*Example states/,
      );
      await server.apply(await server.ask('rename', rules, 'can_be_inst(A)', { newName: 'tool' }));
      assert.match(
        await server.hover(rules, 'tool(A)'),
        /3 members: `ball`, `rock` and `stick`[^]*Line \d+: Attach the second item as inst/,
      );
      assert.match(await server.hover(rules, 'inst:['), /As learned: Attach the second item as inst/);
    }));

  it('marks a malformed tree before anything is learned', () =>
    withServer({ files: { 'a.mrg': '(S (N a))\n(S (N b)\n(S (N c))\n' } }, async (server) => {
      await server.open('a.mrg');
      assert.equal((await server.diagnostic('a.mrg', 'syntax')).range.start.line, 1);
    }));

  it('offers control rules on a spurious answer', () =>
    withServer({ copy: 'examples/specialise' }, async (server) => {
      await server.open('attachment.pl');
      assert.deepEqual(await server.diagnostics('attachment.pl'), []);
      await server.command('hornwork.parsers.specialise', server.uri('attachment.pl'));
      await server.diagnostic('attachment.pl', 'spurious-answer');
      await server.act('attachment.pl', 'with(spoons)', /Specialise the program: add control rules to 2 clauses/);
      assert.match(server.text('attachment.pl'), /--> vp_2_applies, verb/);
      await server.diagnostics('attachment.pl', (all) => all.length === 0);
    }));
});
