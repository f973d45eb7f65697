import { dsl, type Dsl } from 'dsl-accessor';
import { same } from './check.js';
import { Model } from './plain.js';

@dsl
class User extends Model {
  static table = 'Users';
  static hooks = ['audit'];
}
@dsl()
class Admin extends User {
  static hooks = ['admin'];
}
same('@dsl on a class', [Admin.table, Admin.hooks], ['users', ['log', 'audit', 'admin']]);

class Job {
  @dsl({ writer: String }) static queue: Dsl<string, unknown>;
}
const Untyped: new () => object = Job;
@dsl
class Mail extends Untyped {
  static queue = 7;
}
same('a field over the method form', (Mail as unknown as typeof Job).queue(), '7');
