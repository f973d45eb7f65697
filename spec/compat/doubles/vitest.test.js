import { defineDsl, dslAccessor, dslSnapshot } from 'dsl-accessor';
import { afterEach, describe, expect, test, vi } from 'vitest';

test('spies on an accessor', () => {
  class Job {}
  class Mail extends Job {}
  dslAccessor(Job, 'queue', 'main');
  const spy = vi.spyOn(Job, 'queue');
  Mail.queue('mail');
  expect(spy).toHaveBeenCalledWith('mail');
  spy.mockReturnValue('stub');
  expect(Mail.queue()).toBe('stub');
  spy.mockRestore();
  expect([Job.queue(), Mail.queue()]).toEqual(['main', 'mail']);
});

describe('dslSnapshot in a hook', () => {
  const settings = defineDsl((t) => ({ size: t.number({ default: 0 }), tags: t.list() })).create();
  afterEach(dslSnapshot(settings).restore);
  test.each([1, 2])('starts test %i clean', (size) => {
    expect([settings.size(), settings.tags()]).toEqual([0, []]);
    settings.tag(settings.size(size));
  });
});
