import { getEventListeners } from 'node:events';
import { inspect } from 'node:util';
import { expect } from 'chai';
import {
  eachDo,
  filterDo,
  its,
  later,
  mapDo,
  rejectDo,
  send,
  toFn,
  trampoline,
  transaction,
} from '../../lib/fn/index.js';
import { boom, explode, misused, rejectionOf } from '../support/helpers.js';

function journal() {
  return {
    lines: [],
    write(line) {
      return this.lines.push(line);
    },
    async slow(line) {
      await new Promise((resolve) => setTimeout(resolve, 2));
      this.write(line);
    },
  };
}

describe('its and toFn', () => {
  it('replay reads, indexes and calls', () => {
    expect(toFn(its().tags[1].padEnd(3, '.').length)({ tags: ['a', 'b'] })).to.equal(3);
    expect(toFn(its()(1)(2))((a) => (b) => a + b)).to.equal(3);
    expect([toFn(its())(1), toFn(its().name)({ name: 'Ove' }), toFn(its().toJSON())(new Date(NaN))]).to.eql([
      1,
      'Ove',
      null,
    ]);
  });

  it('let a prefix be reused', () => {
    const trimmed = its().trim();
    expect([trimmed.toUpperCase(), trimmed.length, trimmed].map((chain) => toFn(chain)(' a '))).to.eql(['A', 1, 'a']);
    expect(() => (trimmed.length = 1)).to.throw(TypeError);
  });

  it('show the chain when a step fails, but not its arguments', () => {
    const chain = toFn(its().tags[0].split('secret').pop());
    misused(() => chain({ tags: [null] }), 'its().tags[0].split(…).pop(): expected a value at its().tags[0], got null');
    misused(() => chain({ tags: [1] }), 'a function at its().tags[0].split');
    misused(() => chain(undefined), 'at its(), got undefined');
    misused(() => toFn(() => {}), 'a chain');
  });
});

describe('messages', () => {
  it("send passes its own arguments, and not map's index", () => {
    expect([15, 15].map(send('toString'))).to.eql(['15', '15']);
    expect(send('toString', 16)(15)).to.equal('f');
    misused(() => send('run')(null), 'run: expected a method of null');
  });

  it('trampoline hands every call to the handler', () => {
    const echo = trampoline((...args) => args);
    expect([echo.anything(1, 2), echo.toString(), echo.toJSON()]).to.eql([
      ['anything', [1, 2]],
      ['toString', []],
      ['toJSON', []],
    ]);
    misused(() => trampoline(), 'a function');
  });

  it('eachDo, mapDo, filterDo and rejectDo send one message to every item', () => {
    const journals = [journal(), journal()];
    eachDo(journals).write('a');
    expect(journals.map(({ lines }) => lines)).to.eql([['a'], ['a']]);
    expect(mapDo(new Set(['a', 'b'])).toUpperCase()).to.eql(['A', 'B']);
    expect([filterDo(['ab', 'cd'].values()).startsWith('a'), rejectDo(['ab', 'cd']).startsWith('a')]).to.eql([
      ['ab'],
      ['cd'],
    ]);
    misused(() => mapDo(undefined), 'mapDo', 'an iterable');
  });

  it('no recorder is triggered by await, logging or conversion', async () => {
    const target = new Proxy({}, { get: explode });
    const recorders = [its().a, trampoline(explode), eachDo([target]), later(target, 0)];
    transaction(target, (queued) => void recorders.push(queued));
    for (const recorder of recorders) {
      expect((await recorder) === recorder).to.equal(true);
      expect(inspect(recorder))
        .to.equal(`${recorder}`)
        .and.match(/^(its\(\)\.a|\[recorder\])$/);
      JSON.stringify({ recorder });
    }
  });
});

describe('later', () => {
  it('calls after the delay, gives the result, and leaves no listener', async () => {
    const [target, { signal }] = [journal(), new AbortController()];
    const results = [later(target, 20, { signal }).write('late'), later(target, 0).write('soon')];
    expect(target.lines).to.eql([]);
    expect([await Promise.all(results), target.lines, getEventListeners(signal, 'abort')]).to.eql([
      [2, 1],
      ['soon', 'late'],
      [],
    ]);
    expect(await rejectionOf(later({ explode }, 0).explode())).to.equal(boom);
  });

  it('is cancelled by a signal, aborted before or after', async () => {
    const [target, controller] = [journal(), new AbortController()];
    const call = () => rejectionOf(later(target, 1e9, { signal: controller.signal }).write('a'));
    const first = call();
    controller.abort(boom);
    expect([await first, await call(), target.lines]).to.eql([boom, boom, []]);
  });

  it('refuses a delay that a timer cannot keep', () => {
    for (const ms of [-1, NaN, 2 ** 31, '1']) misused(() => later({}, ms), 'a delay');
  });
});

describe('transaction', () => {
  it('runs the calls in order once the block has succeeded', () => {
    const target = journal();
    expect(transaction(target, (queued) => (queued.write('a'), queued.write('b'), target.lines.length))).to.equal(0);
    expect(target.lines).to.eql(['a', 'b']);
  });

  it('awaits an async block, and then each call', async () => {
    const target = journal();
    expect(await transaction(target, async (queued) => (queued.slow('a'), queued.write(await 'b'), 'done'))).to.equal(
      'done',
    );
    expect(target.lines).to.eql(['a', 'b']);
  });

  it('runs none if the block fails or names no method', async () => {
    const target = journal();
    expect(() => transaction(target, (queued) => (queued.write('a'), explode()))).to.throw(boom);
    expect(await rejectionOf(transaction(target, async (queued) => (queued.write('a'), explode())))).to.equal(boom);
    misused(() => transaction(target, (queued) => (queued.write('a'), queued.wirte('b'))), 'wirte');
    expect(target.lines).to.eql([]);
  });

  it('refuses a call that comes after its end', async () => {
    for (const queued of [transaction(journal(), (each) => each), await transaction(journal(), async (each) => each)]) {
      misused(() => queued.write('late'), 'has ended');
    }
  });
});
