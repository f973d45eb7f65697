/* global module */
module.exports = ({ app }) => app({ size: 2 });
