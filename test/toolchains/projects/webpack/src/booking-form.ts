import { bookingForm } from './generated';

Object.assign(globalThis, { validator: { validate: bookingForm.check } });
