// Compiled without strictNullChecks too.
import { dsl } from 'dsl-accessor';

export class Job {
  @dsl static accessor size = 30;
  @dsl() static accessor queue = 'main';
  @dsl.list({ cumulative: true }) static accessor tags = ['a'];
  // @ts-expect-error it holds a function
  @dsl static flag: boolean;
}
