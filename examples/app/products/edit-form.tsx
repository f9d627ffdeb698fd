import { useContext } from 'react';
import { FormProvider, useForm } from 'react-hook-form';
import { changes, toValues } from 'rulecast/forms';
import { formResolver } from 'rulecast/react-hook-form';
import { ProductChangesFields, productChangesForm, type ProductChanges } from '../../../generated/index.js';
import { Details } from './details.js';
import { useRequest, useRewording } from './hooks.js';
import { Language } from './languages.js';
import type { Product } from './list.js';

export function EditForm({ product, onClose }: { product: Product; onClose: () => void }) {
  const { locale, messages, texts } = useContext(Language);
  const { refusal, isAccepted } = useRequest(ProductChangesFields);
  const form = useForm({
    resolver: formResolver(productChangesForm, { initial: product, send: changes, locale, messages }),
    defaultValues: toValues(productChangesForm, product, { locale }),
    errors: refusal,
  });
  useRewording(form);
  const { errors, isSubmitting } = form.formState;

  async function send(body: ProductChanges) {
    const request = { method: 'PATCH', headers: { 'Content-Type': 'application/json' }, body: JSON.stringify(body) };
    if (await isAccepted(`/api/products/${product.id}`, request)) onClose();
  }

  return (
    <form aria-labelledby="title" onSubmit={form.handleSubmit(send)} noValidate>
      <h2 id="title">{product.name}</h2>
      <FormProvider {...form}>
        <Details />
      </FormProvider>
      <p role="alert">{errors.root?.message}</p>
      <button disabled={isSubmitting}>{texts.save}</button>{' '}
      <button type="button" className="quiet" onClick={onClose}>
        {texts.cancel}
      </button>
    </form>
  );
}
