// The rules, with no cache: every read walks the chain. Owners are numbers, and names are
// `x` (a value), `hooks` (a list), `sizes` (a map) and `label` (computed from the other three).

export class Naive {
  owners = [];
  /** For each open scope, outermost first, its writes by `owner name`. */
  scopes = [];
  /** For each reader, its copies by source. */
  copies = [];

  add(parent, type, member?) {
    const entryOf = ({ item, key = 'a' }) => ({ snapshot: structuredClone(item), key, perWriter: new Map() });
    // The instance member's item comes first.
    const members = member
      ? { [member.name]: [{ item: member.value }, member.onStatic ?? []].flat().map(entryOf) }
      : {};
    this.owners.push({ parent, type, members, declared: {}, writes: {}, sealed: false });
    this.copies.push(new Map());
  }

  chain(id) {
    return id === undefined ? [] : [id, ...this.chain(this.owners[id].parent)];
  }

  options(id, name) {
    return Object.assign(
      {},
      ...this.chain(id)
        .reverse()
        .map((link) => this.owners[link].declared[name]),
    );
  }

  declare(id, name, options) {
    const { declared } = this.owners[id];
    declared[name] = { ...declared[name], ...options };
    if ('default' in options)
      declared[name].default = { snapshot: structuredClone(options.default), perWriter: new Map() };
  }

  /** The stored values that `id` sees, furthest first, each with the owner whose copy of it applies. */
  visible(id, name, depth = this.scopes.length) {
    const found = [];
    const options = this.options(id, name);
    for (const link of this.chain(id)) {
      const owner = this.owners[link];
      const scoped = this.scopes.slice(0, depth).findLast((scope) => scope.has(`${link} ${name}`));
      const write = scoped ? scoped.get(`${link} ${name}`) : owner.writes[name];
      found.unshift(...(write?.items ?? []).map((item) => ({ item, reader: id, own: link === id })));
      if (write?.replaces) return found;
      const decorated = (owner.members[name] ?? []).map((member) => this.memberItem(link, name, member));
      found.unshift(...decorated.map((item) => ({ item, reader: id, own: link === id })));
      if (owner.type === 'instance') return [...this.visible(owner.parent, name, depth), ...found];
      if (owner.declared[name]?.default || options.inherit === false) break;
    }
    if (!options.default) return found;
    // A default that goes through another writer is another source.
    const { snapshot, perWriter } = options.default;
    if (!perWriter.has(options.writer))
      perWriter.set(options.writer, { snapshot: options.writer?.(snapshot) ?? snapshot });
    return [{ item: perWriter.get(options.writer), reader: id }, ...found];
  }

  /** A decorated member's item goes through the writer that its own class has now. */
  memberItem(id, name, { snapshot, key, perWriter }) {
    const { writer } = this.options(id, name);
    if (!perWriter.has(writer)) perWriter.set(writer, this.item(id, name, snapshot, key));
    return perWriter.get(writer);
  }

  read(id, name) {
    if (name === 'label') {
      if (this.owners[id].type === 'instance') return this.read(this.owners[id].parent, name);
      return labelOf(id, this.read(id, 'x'), this.read(id, 'hooks'), this.read(id, 'sizes').a);
    }
    const entries = this.visible(id, name).map(({ item, reader, own }) => {
      const copies = this.copies[reader];
      if (!own && !copies.has(item)) copies.set(item, structuredClone(item.snapshot));
      return [item.key, own ? item.value : copies.get(item)];
    });
    if (name === 'sizes') return Object.fromEntries(entries);
    return name === 'hooks' ? entries.map(([, value]) => value) : entries[0]?.[1];
  }

  item(id, name, input, key?) {
    const value = structuredClone(this.options(id, name).writer?.(input) ?? input);
    return { key, value, snapshot: structuredClone(value) };
  }

  whole(id, name, input) {
    return { replaces: true, items: [this.item(id, name, input, 'a')] };
  }

  change(id, name, write) {
    if (this.owners[id].sealed) return 'sealed';
    this.owners[id].writes[name] = write;
  }

  append(id, name, input, key?) {
    const { replaces = false, items = [] } = this.owners[id].writes[name] ?? {};
    const added = this.item(id, name, input, key);
    return this.change(id, name, { replaces, items: [...items, added] });
  }

  /** A copy lasts only while its source is what the reader sees, outside or in some open scope. */
  dropStaleCopies() {
    this.copies.forEach((copies, id) => {
      const seen = new Set();
      for (let depth = 0; copies.size && depth <= this.scopes.length; depth++) {
        for (const name of ['x', 'hooks', 'sizes'])
          for (const { item } of this.visible(id, name, depth)) seen.add(item);
      }
      for (const item of copies.keys()) if (!seen.has(item)) copies.delete(item);
    });
  }
}

/** Looks at nothing that an edit in place changes, since a default sees that only when it is computed. */
export function labelOf(id, x, hooks, size) {
  const brief = (value) => (Array.isArray(value) ? value[0] : value);
  return `${id} ${brief(x)} ${hooks.map(brief)} ${brief(size)}`;
}
