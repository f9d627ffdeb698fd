export { own } from './own.js';
