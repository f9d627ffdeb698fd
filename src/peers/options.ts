/** A model: a class with class-validator decorators. */
export type ModelClass = abstract new (...args: never[]) => object;

/** What the server passes to class-validator's `validate()`. */
export interface ValidationOptions {
  groups?: string[];
  always?: boolean;
  strictGroups?: boolean;
  skipMissingProperties?: boolean;
  skipNullProperties?: boolean;
  skipUndefinedProperties?: boolean;
  whitelist?: boolean;
  forbidNonWhitelisted?: boolean;
  forbidUnknownValues?: boolean;
  stopAtFirstError?: boolean;
  dismissDefaultMessages?: boolean;
  /** Changes no verdict. */
  enableDebugMessages?: boolean;
  /** Changes no verdict. */
  validationError?: { target?: boolean; value?: boolean };
}

/** What the server passes to class-transformer's `plainToInstance()`. */
export interface TransformOptions {
  strategy?: 'excludeAll' | 'exposeAll';
  excludeExtraneousValues?: boolean;
  groups?: string[];
  version?: number;
  excludePrefixes?: string[];
  ignoreDecorators?: boolean;
  targetMaps?: { target: Function; properties: Record<string, Function> }[];
  enableImplicitConversion?: boolean;
  exposeDefaultValues?: boolean;
  exposeUnsetFields?: boolean;
  /** Changes no verdict on JSON, which has no cycles. */
  enableCircularCheck?: boolean;
}

/** The options of one call to the server's pipeline. */
export interface PipelineOptions {
  validation?: ValidationOptions;
  transform?: TransformOptions;
}
