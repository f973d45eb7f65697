import { expect } from 'chai';
import { dslAccessor } from 'dsl-accessor';
import sinon from 'sinon';
import { installed, node } from './support.js';

describe('test doubles', () => {
  it('Jest loads the package as CommonJS and spies on an accessor, restores in a hook and refreshes a config', () => {
    const config = JSON.stringify({ roots: ['doubles'], testMatch: ['**/*.test.cjs'], transform: {} });
    const report = JSON.parse(node([installed('jest/bin/jest.js'), '--json', '--config', config]));
    expect(report).to.include({ success: true, numPassedTests: 5 });
  });

  it('Jest loads YAML as CommonJS with no flag, through both loaders', () => {
    const config = JSON.stringify({ roots: ['doubles'], testMatch: ['**/yaml.cjs'], transform: {} });
    const report = JSON.parse(node([installed('jest/bin/jest.js'), '--json', '--config', config]));
    expect(report).to.include({ success: true, numPassedTests: 2 });
  });

  it('Vitest imports it, spies on an accessor and restores in a hook', () => {
    const report = JSON.parse(node([installed('vitest/vitest.mjs'), 'run', '--reporter=json', 'doubles/vitest']));
    expect(report).to.include({ success: true, numPassedTests: 3 });
  });

  it('Sinon stubs and restores an accessor, on its class and on a subclass', () => {
    class Model {}
    class User extends Model {}
    dslAccessor(Model, 'key', 'id');
    User.key('code');
    for (const klass of [Model, User]) {
      const stub = sinon.stub(klass, 'key').returns('stub');
      expect(User.key()).to.equal('stub');
      stub.restore();
      expect([Model.key(), User.key()]).to.eql(['id', 'code']);
    }
  });
});
