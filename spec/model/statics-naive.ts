// The rules for plain statics, decorated members, edits, snapshots and watchers, with no cache. Classes are numbers, and names are
// `x` (a value), `hooks` (a list) and `label` (computed from both).

export const writer = (value) => value + 100;

export class NaiveStatics {
  classes = [];
  /** For each open scope, outermost first, its writes by `class name`. */
  scopes = [];

  add(parent, statics, members = []) {
    this.classes.push({ parent, statics, members: members.map(writer), writes: {}, sealed: false });
  }

  chain(id) {
    return id === undefined ? [] : [id, ...this.chain(this.classes[id].parent)];
  }

  read(id, name, scopes = this.scopes) {
    if (name === 'label') return `${this.read(id, 'x', scopes)} ${this.read(id, 'hooks', scopes)}`;
    if (id === undefined) return name === 'x' ? writer(0) : [writer(0)];
    const { parent, statics, members, writes } = this.classes[id];
    const write = scopes.findLast((scope) => scope.has(`${id} ${name}`))?.get(`${id} ${name}`) ?? writes[name];
    if (write && name === 'x') return write.value;
    const inherited = () =>
      name === 'x' ? this.read(parent, name, scopes) : [...this.read(parent, name, scopes), ...members];
    const beneath = write?.replaces ? [] : (statics[name]?.value ?? inherited());
    return write ? [...write.first, ...beneath.filter((item) => !write.skip.includes(item)), ...write.last] : beneath;
  }

  whole(name, value) {
    return name === 'x' ? { value: writer(value) } : { replaces: true, first: [], skip: [], last: value.map(writer) };
  }

  change(id, name, write) {
    if (this.classes[id].sealed) return 'sealed';
    this.classes[id].writes = { ...this.classes[id].writes, [name]: write };
  }

  edit(id, { prepend = [], append = [], skip = [], remove = [] }) {
    const isKept = (item) => !remove.includes(item);
    if (remove.length && !this.classes[id].sealed && this.read(id, 'hooks', []).every(isKept)) return 'absent';
    const write = this.classes[id].writes.hooks ?? { first: [], skip: [], last: [] };
    return this.change(id, 'hooks', {
      replaces: write.replaces,
      first: [...prepend.map(writer), ...write.first.filter(isKept)],
      skip: [...write.skip, ...skip, ...remove],
      removed: [...(write.removed ?? []), ...remove],
      last: [...write.last.filter(isKept), ...append.map(writer)],
    });
  }

  adopt(id) {
    const fields = this.chain(id).flatMap((link) =>
      Object.entries<any>(this.classes[link].statics).flatMap(([name, { isGetter }]) =>
        isGetter ? [] : [[link, name]],
      ),
    );
    if (fields.some(([link]) => this.classes[link].sealed)) return 'sealed';
    for (const [link, name] of fields) {
      const klass = this.classes[link];
      const { [name]: field, ...others } = klass.statics;
      klass.statics = others;
      if (name === 'x' && !klass.writes.x) this.change(link, name, this.whole(name, field.value));
      if (name === 'hooks' && !klass.writes.hooks?.replaces)
        this.edit(link, { append: field.value.filter((item) => !klass.writes.hooks?.removed?.includes(item)) });
    }
  }

  snapshot(id) {
    const saved = { ...this.classes[id] };
    return () => Object.assign(this.classes[id], saved);
  }
}
