import { expect } from 'chai';
import { tsc } from './support/run.js';

describe('the published types', () => {
  it('accept and refuse what spec/types says, and type the examples', () => {
    expect(tsc('-p', 'spec/types')).to.equal('');
  });

  it('take a static accessor under experimentalDecorators without strictNullChecks', () => {
    expect(tsc('-p', 'spec/types/tsconfig.loose.json')).to.equal('');
  });

  it('type the ActiveRecord example under experimentalDecorators', () => {
    const flags = ['--ignoreConfig', '--noEmit', '--strict', '--skipLibCheck', '--experimentalDecorators'];
    const target = ['--target', 'es2022', '--module', 'nodenext', '--types', 'node'];
    expect(tsc(...flags, ...target, 'examples/active-record/main.ts')).to.equal('');
  });

  it('do the same for @dsl under experimentalDecorators', () => {
    expect(tsc('-p', 'spec/types/tsconfig.experimental.json')).to.equal('');
  });
});
