// The scope entry. It overrides values for one request or one piece of async work, on top of AsyncLocalStorage.
export { withDsl } from './with-dsl.js';
