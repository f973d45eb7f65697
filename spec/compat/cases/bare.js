import { dsl } from 'dsl-accessor';
import { same } from './check.js';

class Foo {
  @dsl({ default: 'id' }) static primaryKey;
  @dsl static greeting;
}
class Bar extends Foo {}
Bar.greeting("I'm bar");

same('bare JavaScript', [Bar.primaryKey(), Bar.greeting(), Foo.greeting()], ['id', "I'm bar", undefined]);
