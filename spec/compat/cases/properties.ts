// What needs a compiler that can decorate a `static accessor` and a computed name.
import { dsl, type Dsl } from 'dsl-accessor';
import { same } from './check.js';
import { hook, Model } from './members.js';

export { passed } from './fields.js';

const secret = Symbol('secret');

class Job {
  @dsl({ default: 'hidden' }) static [secret]: Dsl<string>;
  @dsl({ writer: Math.round }) static accessor timeout = 29.9;
  @dsl.list static accessor tags: readonly string[] = ['job'];
  @dsl.map({ type: Number }) static accessor limits: Record<string, number> = { a: 1 };
}
class Other extends Job {}
Other.timeout = 4.9;

@dsl
class Mail extends Job {
  static tags = ['mail'];
  static limits = { b: 2 };
}

same('properties', [Job.timeout, Other.timeout, Mail.timeout], [30, 5, 30]);
same('symbols', Mail[secret](), 'hidden');
same('collections', [Mail.tags, Mail.limits, Other.tags], [['job', 'mail'], { a: 1, b: 2 }, ['job']]);

class Counter extends Model {
  @hook() first = 0;
  @hook() accessor second = 0;
  @hook() third() {}
  @hook() accessor fourth = 0;
  @hook() fifth = 0;
}
same('auto-accessors', Counter.hooks(), ['first', 'second', 'third', 'fourth', 'fifth']);
