export { Field, ServerOnly } from './introspect/annotations.js';
export { exportSchema } from './introspect/export.js';
export type { ExportOptions, ServerOptions } from './introspect/options.js';
export type { ModelClass, TransformOptions, ValidationOptions } from './peers/options.js';
export type { Diagnostic } from './introspect/report.js';
export { defineConfig, type Config } from './project/config.js';
export { generate, type GenerateOptions, type GenerateResult } from './generate/generate.js';
export type { Dialect, FieldHints, Schema } from './schema/document.js';
