export { withDsl } from './with-dsl.js';
