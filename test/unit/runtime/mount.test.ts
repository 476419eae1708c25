import assert from 'node:assert/strict';
import { Swipl, textOf } from '../../../server/src/runtime/swipl';
import { Overlay } from '../../../server/src/text/files';

describe('the files that SWI-Prolog sees', () => {
  const cases: [main: string, consulted: string, part: string][] = [
    ['file:///c%3A/%C3%9Cbung%201/main.pl', '../part', 'file:///c%3A/part.pl'],
    ['file:///c%3A/work/main.pl', 'D:/lib/part', 'file:///d%3A/lib/part.pl'],
    ['file://server/share/main.pl', 'part', 'file://server/share/part.pl'],
    ['file:///hornwork/main.pl', '/dev/shm/part.pl', 'file:///dev/shm/part.pl'],
  ];
  for (const [main, consulted, part] of cases)
    it(`${consulted} from ${main}`, async () => {
      const sources = [
        { uri: main, text: `:- consult('${consulted}').` },
        { uri: part, text: '% old line ends\rp(größe).\r' },
      ];
      const swipl = await Swipl.start({ files: new Overlay(undefined, sources) });
      assert.deepEqual(swipl.capture(`consult(${swipl.fileName(main)})`), []);
      assert.equal(textOf(swipl.ask('p(Result)')!), 'größe');
    });
});
