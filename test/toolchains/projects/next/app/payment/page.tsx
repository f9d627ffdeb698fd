'use client';
import { Payment } from '@/generated';

Object.assign(globalThis, { validator: Payment });

export default function Page() {
  return <output>{Payment.validate({}).issues[0].message}</output>;
}
