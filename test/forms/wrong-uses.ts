// Compiled beside the recipes. Each expected error shows that a type arrives, and has not become `any`.
import { useForm, type FieldErrors } from 'react-hook-form';
import { groupValidator } from 'rulecast/angular';
import { fromSchema, withRemote } from 'rulecast/client';
import { changes, toValues, validateForm } from 'rulecast/forms';
import { formResolver, resolver, toFieldErrors, type FormValues } from 'rulecast/react-hook-form';
import { toValidator } from 'rulecast/rjsf';
import { toTypedSchema } from 'rulecast/vee-validate';
import { useForm as useVeeForm } from 'vee-validate';
import {
  Checkout,
  CheckoutFields,
  checkoutForm,
  Profile,
  ProfileFields,
  profileForm,
  signupForm,
  type Signup,
} from './generated/index.js';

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

const generated = useForm({ resolver: formResolver(checkoutForm) });
generated.setValue('lines.0.quantity', '2');
generated.handleSubmit(wantsCheckout);
// @ts-expect-error
generated.register('lines.0.price');
// @ts-expect-error
generated.handleSubmit(wantsSignup);
useForm({ defaultValues: { bio: '' }, resolver: formResolver(profileForm) }).register('displayName');
useForm({ resolver: formResolver(checkoutForm.with({ validator: later })) }).handleSubmit(wantsCheckout);
// @ts-expect-error
void checkoutForm.with({ validator: later }).check({}).valid;
export const isValid: boolean = validateForm(checkoutForm.with({ locale: 'de-DE' }), new FormData()).valid;

declare const initial: Checkout & { id: number };
const defaultValues = toValues(checkoutForm, initial);
export const quantity: string | undefined = defaultValues.lines[0]?.quantity;
useForm({ defaultValues, resolver: formResolver(checkoutForm, { initial, send: changes }) }).handleSubmit(
  wantsCheckout,
);
useForm({ defaultValues: initial, resolver: formResolver(checkoutForm, { initial }) }).handleSubmit(wantsCheckout);

// A form's own type, which has fewer fields than the model and no null.
type Values = { handle: string; displayName: string; bio?: string };
declare const wantsValues: (values: Values) => void;
useForm<Values>({ resolver: resolver(Profile) }).handleSubmit(wantsValues);
useForm<Values>({ resolver: resolver(Profile, { convert: ProfileFields }) }).handleSubmit(wantsValues);
useForm<Values>({ resolver: formResolver(profileForm) }).handleSubmit(wantsValues);
useForm<Values, unknown, Profile>({ resolver: formResolver(profileForm) }).register('bio');
// @ts-expect-error
useForm<Values>({ resolver: formResolver(signupForm) });
// @ts-expect-error
useForm<Values, unknown, Signup>({ resolver: formResolver(profileForm) });

// `toFieldErrors` needs no type argument, wherever its result goes, and leaves the form's type alone.
declare const setRefusal: (errors: FieldErrors<FormValues<Checkout>> | undefined | (() => undefined)) => void;
setRefusal(toFieldErrors([]));
const refusal = toFieldErrors([]);
useForm<Checkout>({ errors: refusal });
const refused = useForm({ resolver: resolver(Checkout, { convert }), errors: refusal });
refused.register('address.city');
// @ts-expect-error
refused.register('price');
export const city: string | undefined = toFieldErrors<Checkout>([]).address?.city?.message;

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
