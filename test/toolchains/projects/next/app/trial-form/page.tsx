'use client';
import { trialForm } from '@/generated';

Object.assign(globalThis, { validator: { validate: trialForm.check } });

export default function Page() {
  return <output>{trialForm.check({}).issues[0].message}</output>;
}
