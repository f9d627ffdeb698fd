'use client';
import { bookingForm } from '@/generated';

Object.assign(globalThis, { validator: { validate: bookingForm.check } });

export default function Page() {
  return <output>{bookingForm.check({}).issues[0].message}</output>;
}
