import 'reflect-metadata';
import { plainToInstance } from 'class-transformer';
import { validate } from 'class-validator';
import express from 'express';
import { Signup } from '../models/signup.dto.js';

/** An ordinary class-validator server, with the options that rulecast.config.ts names. */
export const api = express.Router().post('/signup', express.json(), async (request, response) => {
  const signup = plainToInstance(Signup, { ...request.body });
  // Without `validationError`, a refusal would echo the password.
  const errors = await validate(signup, { whitelist: true, validationError: { target: false, value: false } });
  if (errors.length > 0) response.status(422).json({ errors });
  else response.status(201).json({ email: signup.email });
});
