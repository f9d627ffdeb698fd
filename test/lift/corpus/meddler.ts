import { registry as names, settings } from './shared.js';

export function register(name) {
  names.add(name);
}

export function configure(max) {
  settings.max = max;
}
