export type { FormOptions } from '../judge.js';
export {
  asyncGroupValidators,
  formAsyncValidators,
  formValidator,
  groupValidator,
  setIssues,
} from './angular-reactive.js';
export { formSignalSchema, signalSchema } from './angular-signals.js';
export type { AdapterOptions } from './check.js';
