import { useState } from 'react';
import { useForm, type FieldErrors } from 'react-hook-form';
import { serverIssues } from 'rulecast/forms';
import { formResolver, toFieldErrors, type FormValues } from 'rulecast/react-hook-form';
import { SignupFields, signupForm, type Signup } from '../../generated/index.js';
import { Input } from './input.js';

type Values = FormValues<Signup>;

// The form states no rule of its own: they all come from examples/models/signup.dto.ts.
const signupResolver = formResolver(signupForm);

export function SignupForm() {
  const [refusal, setRefusal] = useState<FieldErrors<Values>>();
  const [welcomed, setWelcomed] = useState<string>();
  const { register, handleSubmit, watch, setError, formState } = useForm({
    resolver: signupResolver,
    errors: refusal,
    mode: 'onTouched',
    defaultValues: { kind: 'personal' },
  });
  const { errors, isSubmitting } = formState;

  async function send(body: Signup) {
    try {
      const headers = { 'Content-Type': 'application/json' };
      const response = await fetch('/api/signup', { method: 'POST', headers, body: JSON.stringify(body) });
      if (response.ok) setWelcomed(body.name);
      // Only the server knows whether the email is free. Its refusal lands on the field.
      else setRefusal(toFieldErrors(serverIssues(SignupFields, await response.json())));
    } catch {
      setError('root', { message: 'The server did not answer. Try again.' });
    }
  }

  if (welcomed)
    return (
      <h1 tabIndex={-1} ref={(heading) => heading?.focus()}>
        Welcome, {welcomed}
      </h1>
    );
  return (
    <form onSubmit={handleSubmit(send)} noValidate>
      <h1>Sign up</h1>
      <Input label="Full name" autoComplete="name" error={errors.name} {...register('name')} />
      <Input label="Email" autoComplete="email" inputMode="email" error={errors.email} {...register('email')} />
      <Input label="Password" {...NEW_PASSWORD} error={errors.password} {...register('password')} />
      <Input
        label="Repeat the password"
        {...NEW_PASSWORD}
        error={errors.passwordAgain}
        {...register('passwordAgain')}
      />
      <div className="field">
        <label htmlFor="kind">Account</label>
        <select id="kind" {...register('kind')}>
          <option value="personal">Personal</option>
          <option value="company">Company</option>
        </select>
      </div>
      {watch('kind') === 'company' && (
        <Input label="VAT number" error={errors.vatNumber} {...register('vatNumber', { shouldUnregister: true })} />
      )}
      <Input label="Referral code (optional)" error={errors.referralCode} {...register('referralCode')} />
      <Input label="I accept the terms" type="checkbox" error={errors.acceptsTerms} {...register('acceptsTerms')} />
      <p role="alert">{errors.root?.message}</p>
      <button disabled={isSubmitting}>Create account</button>
    </form>
  );
}

const NEW_PASSWORD = { type: 'password', autoComplete: 'new-password' };
