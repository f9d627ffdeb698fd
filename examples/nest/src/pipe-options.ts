export const validation = { whitelist: true };
export const transformOptions = { enableImplicitConversion: true };

/** For the route that cancels a booking, where a misspelt key must not pass unnoticed. */
export const STRICT = { forbidNonWhitelisted: true, stopAtFirstError: true };
