// The rules for unique lists, instances' copies, dslForget and getters over super, with no cache. Classes are numbers.
// The names are `xs` (a cumulative list), `data` (an array that instances copy) and `run` (computed from a stub).

export class NaiveEveryday {
  classes = [];
  instances = [];

  constructor(readonly unique: boolean) {}

  add(parent, { items = [], getter = undefined } = {}) {
    this.classes.push({ parent, items, getter, data: undefined, run: undefined });
  }

  chain(id) {
    return id === undefined ? [] : [id, ...this.chain(this.classes[id].parent)];
  }

  /** What the writes add up to, beneath the getters. */
  items(id) {
    const all = this.chain(id)
      .reverse()
      .flatMap((link) => this.classes[link].items);
    return this.unique ? [...new Set([0, ...all])] : [0, ...all];
  }

  /** Each getter has the last word, the furthest first. */
  xs(id) {
    return [
      ...this.items(id),
      ...this.chain(id)
        .reverse()
        .flatMap((link) => this.classes[link].getter ?? []),
    ];
  }

  /** What the class's default has made of the stub. */
  run(id, stub) {
    return (this.classes[id].run ??= stub);
  }

  forget(target) {
    this.classes.forEach((klass, id) => {
      if (this.chain(id).includes(target)) klass.run = undefined;
    });
  }

  /** An instance's copy lasts for as long as its class has the same source: the nearest write, or else its run. */
  copyOf(instance, stub) {
    const written = this.chain(instance.of)
      .map((link) => this.classes[link].data)
      .find(Boolean);
    const source = written ?? this.run(instance.of, stub);
    if (instance.source !== source) Object.assign(instance, { source, copy: written ? [...written] : [source] });
    return instance.copy;
  }
}
