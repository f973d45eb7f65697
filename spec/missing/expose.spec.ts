import { inspect } from 'node:util';
import { expect } from 'chai';
import { expose } from '../../lib/missing/index.js';
import { misused } from '../support/helpers.js';

class Counter {
  #count = 0;
  label = 'counter';
  secret = 'hidden';
  get count() {
    return this.#count;
  }
  add() {
    this.#count++;
    return this;
  }
}

describe('expose', () => {
  it('runs methods and getters on the real object, and chains on the view', () => {
    const view = expose(new Counter(), 'add', /^count$/g);
    expect(view.add().add() === view).to.equal(true);
    expect([view.count, view.count, view.add === view.add]).to.eql([2, 2, true]);
  });

  it('shows later members, and takes writes to those that it shows', () => {
    const counter = new Counter();
    const view = expose(counter, /^la/);
    counter.later = () => 1;
    view.label = 'mine';
    Object.defineProperty(view, 'last', { value: 2, configurable: true, writable: true });
    expect([view.later(), delete view.later, counter.later, counter.label, counter.last]).to.eql([
      1,
      true,
      undefined,
      'mine',
      2,
    ]);
  });

  it('has hidden members read as absent, also on a frozen object', async () => {
    const view = expose(Object.freeze(new Counter()), 'label', 'missing');
    expect([view.secret, 'secret' in view, 'label' in view, 'missing' in view]).to.eql([undefined, false, true, false]);
    expect([{ ...view }, Object.hasOwn(view, 'secret'), (await view) === view]).to.eql([
      { label: 'counter' },
      false,
      true,
    ]);
    expect(inspect(view)).to.equal('[view of an instance of Counter]');
  });

  it('refuses writes to hidden members', () => {
    const counter = new Counter();
    const view = expose(counter, 'label');
    misused(() => (view.secret = 1), 'secret', 'hidden');
    misused(() => delete view.secret);
    misused(() => Object.defineProperty(view, 'secret', { value: 1 }));
    expect(counter.secret).to.equal('hidden');
  });

  it('refuses wrong arguments', () => {
    misused(() => expose(null), 'an object');
    misused(() => expose({}, ['a']), 'a name or a RegExp');
  });
});
