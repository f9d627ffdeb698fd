// Compiled beside the recipes. Each expected error shows that a type arrives, and has not become `any`.
import { useForm } from 'react-hook-form';
import { groupValidator } from 'rulecast/angular';
import { fromSchema, withRemote } from 'rulecast/client';
import { validateForm } from 'rulecast/forms';
import { resolver } from 'rulecast/react-hook-form';
import { toValidator } from 'rulecast/rjsf';
import { toTypedSchema } from 'rulecast/vee-validate';
import { useForm as useVeeForm } from 'vee-validate';
import { Checkout, CheckoutFields, ProfileFields, type Signup } from './generated/index.js';

declare const wantsCheckout: (body: Checkout) => void;
declare const wantsSignup: (body: Signup) => void;
const later = withRemote(Checkout, { url: '/schemas/Checkout' });
const convert = CheckoutFields;

const hooked = useForm({ resolver: resolver(Checkout, { convert }) });
hooked.setValue('lines.0.quantity', '2');
// @ts-expect-error
hooked.register('lines.0.price');
// @ts-expect-error
hooked.handleSubmit(wantsSignup);
// @ts-expect-error
useForm({ resolver: resolver(Checkout) }).setValue('lines.0.quantity', '2');
useForm<Checkout>({ resolver: resolver(later, { convert }) }).handleSubmit(wantsCheckout);
useForm({ resolver: resolver(Checkout, { convert }), defaultValues: { note: '' } }).register('address.city');
useForm({ resolver: resolver(fromSchema({})) }).register('anything');

const vee = useVeeForm({ validationSchema: toTypedSchema(later, { convert }) });
// @ts-expect-error
vee.defineField('price');
// @ts-expect-error
vee.handleSubmit(wantsSignup);

for (const result of [
  validateForm(Checkout, convert, {}),
  groupValidator(Checkout).check({}),
  toValidator(Checkout).check({}),
]) {
  // @ts-expect-error
  if (result.valid) wantsSignup(result.value);
  // @ts-expect-error
  else wantsCheckout(result.value);
}
// @ts-expect-error
groupValidator(later);

export const updated: unknown[] = ProfileFields.byGroup.update.fields;
