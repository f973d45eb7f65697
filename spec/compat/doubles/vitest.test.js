import { defineDsl, dslAccessor, dslSnapshot } from 'dsl-accessor';
import { afterEach, describe, expect, test, vi } from 'vitest';
import snapshotSuite from './snapshot.cjs';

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

snapshotSuite({ afterEach, describe, expect, test }, { defineDsl, dslSnapshot });
