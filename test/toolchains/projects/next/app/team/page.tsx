'use client';
import { Team } from '@/generated';

Object.assign(globalThis, { validator: Team });

export default function Page() {
  return <output>{Team.validate({}).issues[0].message}</output>;
}
