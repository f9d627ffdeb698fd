export type * from '../runtime/description.js';
export type { Issue, Messages, Path, Result } from '../runtime/types.js';
export { describeFields, type DescribeOptions } from './describe/form.js';
export { fieldState, type FieldState } from './field-state.js';
export { fieldsOf } from './lookup.js';
export { formSchema, validateForm, type FormOptions, type FormValues } from './validate-form.js';
export { toBody, type Converted, type ConvertOptions } from './values/convert.js';
