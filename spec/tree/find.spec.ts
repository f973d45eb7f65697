import { expect } from 'chai';
import { find, findDeferred } from '../../lib/tree/index.js';
import { misused } from '../support/helpers.js';

/** The places that a lookup tries, found by taking away each one that answers. */
function order(places, ...path) {
  const tree = {};
  const nodeAt = (place) =>
    place
      .split('.')
      .filter(Boolean)
      .reduce((node, key) => (node[key] ??= {}), tree);
  for (const place of places) nodeAt(place).key = place;
  const tried = [];
  for (let place; (place = findDeferred(tree, ...path, 'key')) !== undefined; delete nodeAt(place).key)
    tried.push(place);
  return tried;
}

describe('find', () => {
  it('gives the value at a path, or undefined', () => {
    const tree = { a: { list: ['x'], none: null } };
    expect([find(tree), find(tree, 'a', 'list', 0)]).to.eql([tree, 'x']);
    for (const path of [
      ['b', 'c'],
      ['a', 'none', 'c'],
      ['a', 'list', 'length'],
      ['a', 'list', 0, 0],
    ]) {
      expect(find(tree, ...path)).to.equal(undefined);
    }
    misused(() => find(tree, undefined), 'find', 'got undefined');
  });
});

describe('findDeferred', () => {
  const decoys = ['db', 'eu', 'eu.a', 'eu.prod', 'eu.a.prod', 'a.prod.db'];

  it('tries the whole path, then ever shorter ones', () => {
    const places = ['prod.db', 'prod', ''];
    expect(order([...decoys, ...places], 'prod', 'db')).to.eql(places);
  });

  it('shortens a group first', () => {
    const places = ['eu.a.prod.db', 'eu.prod.db', 'prod.db', 'prod', ''];
    expect(order([...decoys, ...places], Object.freeze(['eu', 'a']), 'prod', 'db')).to.eql(places);
  });

  it('shortens the last of several groups first', () => {
    const places = ['eu.prod.db', 'eu.prod', 'prod', ''];
    expect(order([...decoys, 'prod.db', ...places], ['eu'], 'prod', ['db'])).to.eql(places);
  });

  it('matches an array key whole', () => {
    const tree = { disk: { gb: 1 }, prod: { disk: { type: 'ssd' }, gb: 2 } };
    expect(findDeferred(tree, 'prod', ['disk', 'gb'])).to.equal(1);
  });

  it("finds false, 0, '' and null", () => {
    for (const key of [false, 0, '', null])
      expect(findDeferred({ key: 1, prod: { key } }, 'prod', 'db', 'key')).to.equal(key);
  });

  it('needs a key and a sound path', () => {
    misused(() => findDeferred({}), 'a key');
    misused(() => findDeferred({}, [null], 'key'), 'got null');
  });
});
