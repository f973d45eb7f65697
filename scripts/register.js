// Lets Node run TypeScript, for the specs and the examples: node --import ./scripts/register.js file.ts
import { register } from 'node:module';

register('ts-node/esm', import.meta.url);
