import { useContext } from 'react';
import { FormProvider, useForm } from 'react-hook-form';
import { multipart } from 'rulecast/forms';
import { formResolver } from 'rulecast/react-hook-form';
import { NewProductFields, newProductForm, type NewProduct } from '../../../generated/index.js';
import { Input } from '../input.js';
import { Details } from './details.js';
import { useRequest, useRewording } from './hooks.js';
import { Language } from './languages.js';

const photoInput = NewProductFields.fields.find(({ name }) => name === 'photo')?.attributes;

export function CreateForm({ onSaved }: { onSaved: () => void }) {
  const { locale, messages, texts } = useContext(Language);
  const { refusal, isAccepted } = useRequest(NewProductFields);
  const form = useForm({
    resolver: formResolver(newProductForm, { sentAs: multipart, locale, messages }),
    errors: refusal,
  });
  useRewording(form);
  const { errors, isSubmitting } = form.formState;

  async function send(body: NewProduct) {
    if (await isAccepted('/api/products', { method: 'POST', body: multipart.write(body) })) onSaved();
  }

  return (
    <form aria-labelledby="title" onSubmit={form.handleSubmit(send)} noValidate>
      <h2 id="title">{texts.newProduct}</h2>
      <FormProvider {...form}>
        <Details />
      </FormProvider>
      <Input label={texts.fields.photo} {...photoInput} error={errors.photo} {...form.register('photo')} />
      <p role="alert">{errors.root?.message}</p>
      <button disabled={isSubmitting}>{texts.add}</button>
    </form>
  );
}
