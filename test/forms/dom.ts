// Import it before React or Vue. Jest's own jsdom environment would break esbuild.
import { JSDOM } from 'jsdom';

const { window } = new JSDOM('<!doctype html><body></body>', { url: 'http://localhost/' });
const GLOBALS = [
  'window',
  'document',
  'navigator',
  'location',
  'Element',
  'HTMLElement',
  'SVGElement',
  'Node',
  'Option',
];
for (const name of GLOBALS) Object.defineProperty(globalThis, name, { value: window[name], configurable: true });
globalThis.IS_REACT_ACT_ENVIRONMENT = true;

// Jest empties whatever is left on the global object, while jsdom's timers may still read it.
afterAll(() => {
  window.close();
  for (const name of GLOBALS) delete globalThis[name];
});

export const newElement = (tag = 'div') => window.document.body.appendChild(window.document.createElement(tag));

/** Changes an input as a user does, past the setter that React watches. */
export function enter(input, value) {
  Object.getOwnPropertyDescriptor(Object.getPrototypeOf(input), 'value').set.call(input, value);
  input.dispatchEvent(new window.Event(input.tagName === 'SELECT' ? 'change' : 'input', { bubbles: true }));
}

export const submit = (form) => form.dispatchEvent(new window.Event('submit', { bubbles: true, cancelable: true }));
