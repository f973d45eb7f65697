export default ({ fleet }) => {
  fleet((f) =>
    f.production((env) => {
      env.size('medium');
      env.role('web', (web) => web.port(443, 8443));
      env.role('db', (db) => {
        db.size('large');
        db.public(false);
      });
      env.role('worker');
    }),
  );
};
