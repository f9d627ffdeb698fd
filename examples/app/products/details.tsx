import { useContext, useId } from 'react';
import { useFormContext } from 'react-hook-form';
import type { FormValues } from 'rulecast/react-hook-form';
import type { ProductChanges } from '../../../generated/index.js';
import { Input } from '../input.js';
import { Language } from './languages.js';

/** The inputs that creating and editing share. */
export function Details() {
  const { fields, categories } = useContext(Language).texts;
  const { register, formState } = useFormContext<FormValues<ProductChanges>>();
  const { errors } = formState;
  const id = useId();
  return (
    <>
      <Input label={fields.name} error={errors.name} {...register('name')} />
      <div className="field">
        <label htmlFor={id}>{fields.category}</label>
        <select id={id} {...register('category')}>
          {Object.entries(categories).map(([value, label]) => (
            <option key={value} value={value}>
              {label}
            </option>
          ))}
        </select>
      </div>
      <Input label={fields.price} inputMode="decimal" error={errors.price} {...register('price')} />
      <Input label={fields.note} error={errors.note} {...register('note')} />
    </>
  );
}
