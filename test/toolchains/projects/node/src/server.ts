export { Payment, Signup } from './generated/index.js';
