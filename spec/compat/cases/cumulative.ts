// What must give one result however fields are compiled.
import { dslAdopt, dslProperties } from 'dsl-accessor';

class Job {
  static hooks = ['log'];
  static sizes: Record<string, number> = { a: 1 };
  static {
    dslProperties(this, { hooks: { kind: 'list', cumulative: true }, sizes: { kind: 'map', cumulative: true } });
  }
}
class Mail extends Job {
  static hooks = ['connect'];
  static sizes = { b: 2 };
}
class Digest extends Mail {
  static hooks = ['gather'];
  static {
    dslAdopt(this);
  }
}
class Report extends Job {
  static hooks = ['render'];
}

export const result = [Digest.hooks, Digest.sizes, dslAdopt(Report).hooks, Object.keys(Mail)];
