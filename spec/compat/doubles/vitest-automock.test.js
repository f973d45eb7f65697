import { expect, test, vi } from 'vitest';
import { Model } from './automocked.js';

vi.mock('./automocked.js');

test('an automock loses a property', async () => {
  expect([(await vi.importActual('./automocked.js')).Model.table, Model.table]).toEqual(['models', undefined]);
});
