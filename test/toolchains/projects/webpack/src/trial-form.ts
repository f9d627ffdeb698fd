import { trialForm } from './generated';

Object.assign(globalThis, { validator: { validate: trialForm.check } });
