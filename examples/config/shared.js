export default ({ fleet }) => {
  fleet((f) => {
    f.image('debian-12');
    f.size('small');
    f.public(true);
    f.port(22);
  });
};
