import { Payment } from './generated';

Object.assign(globalThis, { validator: Payment });
