import { useForm } from 'react-hook-form';
import { formResolver } from 'rulecast/react-hook-form';
import { signupForm, type Signup } from '../generated';

export function SignupForm({ send }: { send: (body: Signup) => Promise<void> }) {
  const { register, handleSubmit, formState } = useForm({ resolver: formResolver(signupForm) });
  const { errors } = formState;
  return (
    <form onSubmit={handleSubmit(send)} noValidate>
      <input aria-label="Email" placeholder="Email" {...register('email')} />
      <p role="alert">{errors.email?.message}</p>
      <input aria-label="Password" placeholder="Password" type="password" {...register('password')} />
      <p role="alert">{errors.password?.message}</p>
      <input aria-label="Age" placeholder="Age" {...register('age')} />
      <p role="alert">{errors.age?.message}</p>
      <button>Sign up</button>
    </form>
  );
}
