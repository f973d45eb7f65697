// The recipe as release 0.4.0 printed it. Programs that copied it must keep working.
import { dslProperties, dslReset } from 'dsl-accessor';
import { withDsl } from 'dsl-accessor/scope';

class Current {}
dslProperties(Current, {
  tenant: { scoped: true, required: true, type: String, validate: (name) => /^[a-z0-9]+$/.test(name) },
  isAssociating: { default: false },
});

function separate(model) {
  const table = model.tableName;
  dslProperties(model, {
    tableName: { default: () => (Current.isAssociating ? table : `${Current.tenant}_${table}`) },
  });
  // A subclass's init has written its name over the default.
  dslReset(model, 'tableName');

  // An association is made once for all tenants, so it gets the plain names.
  for (const kind of ['hasOne', 'hasMany', 'belongsTo', 'belongsToMany']) {
    const associate = model[kind];
    model[kind] = function (...args) {
      return withDsl(Current, { isAssociating: true }, () => associate.apply(this, args));
    };
  }
}

const separated = new WeakSet();

export function separateTenants(sequelize) {
  if (separated.has(sequelize)) return;
  separated.add(sequelize);
  Object.values(sequelize.models).forEach(separate);
  sequelize.afterDefine(separate);
}

export const asTenant = (tenant, fn) => withDsl.request(Current, { tenant }, fn);
