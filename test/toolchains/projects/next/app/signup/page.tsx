'use client';
import { Signup } from '@/generated';

Object.assign(globalThis, { validator: Signup });

export default function Page() {
  return <output>{Signup.validate({}).issues[0].message}</output>;
}
