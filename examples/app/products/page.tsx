import { useEffect, useState } from 'react';
import { CreateForm } from './create-form.js';
import { EditForm } from './edit-form.js';
import { FilterForm } from './filter-form.js';
import { Language, LANGUAGES } from './languages.js';
import { ProductList, type Product } from './list.js';

// No form here states a rule of its own: they all come from product.dto.ts.
export function ProductsPage() {
  const [language, setLanguage] = useState(LANGUAGES[0]);
  const [query, setQuery] = useState('');
  const [edited, setEdited] = useState<Product>();
  // As a key, it empties the form and reloads the list.
  const [saves, setSaves] = useState(0);
  useEffect(() => void (document.documentElement.lang = language.locale), [language]);

  function refresh() {
    setEdited(undefined);
    setSaves((count) => count + 1);
  }

  return (
    <Language value={language}>
      <header>
        <h1>{language.texts.products}</h1>
        <select
          aria-label={language.texts.language}
          onChange={({ target }) => setLanguage(LANGUAGES[target.selectedIndex])}
        >
          {LANGUAGES.map(({ name }) => (
            <option key={name}>{name}</option>
          ))}
        </select>
      </header>
      {edited ? (
        <EditForm key={edited.id} product={edited} onClose={refresh} />
      ) : (
        <CreateForm key={`new ${saves}`} onSaved={refresh} />
      )}
      <div>
        <FilterForm onQuery={setQuery} />
        <ProductList key={saves} query={query} onEdit={setEdited} />
      </div>
    </Language>
  );
}
