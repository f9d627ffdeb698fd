import { useContext } from 'react';
import { useForm } from 'react-hook-form';
import { queryString } from 'rulecast/forms';
import { formResolver } from 'rulecast/react-hook-form';
import { productQueryForm } from '../../../generated/index.js';
import { Input } from '../input.js';
import { useRewording } from './hooks.js';
import { Language } from './languages.js';

export function FilterForm({ onQuery }: { onQuery: (query: string) => void }) {
  const { locale, messages, texts } = useContext(Language);
  const form = useForm({ resolver: formResolver(productQueryForm, { sentAs: queryString, locale, messages }) });
  useRewording(form);
  const { register, handleSubmit, formState } = form;

  return (
    <form aria-label={texts.filter} onSubmit={handleSubmit((body) => onQuery(String(queryString.write(body))))}>
      <fieldset>
        <legend>{texts.fields.category}</legend>
        {Object.entries(texts.categories).map(([value, label]) => (
          <label key={value}>
            <input type="checkbox" value={value} {...register('categories')} /> {label}
          </label>
        ))}
      </fieldset>
      <Input
        label={texts.fields.maxPrice}
        inputMode="decimal"
        error={formState.errors.maxPrice}
        {...register('maxPrice')}
      />
      <button>{texts.filter}</button>
    </form>
  );
}
