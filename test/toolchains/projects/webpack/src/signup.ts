import { Signup } from './generated';

Object.assign(globalThis, { validator: Signup });
