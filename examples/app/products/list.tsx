import { useContext, useEffect, useState } from 'react';
import type { NewProduct } from '../../../generated/index.js';
import { Language } from './languages.js';

export type Product = Omit<NewProduct, 'photo'> & { id: string };

export function ProductList({ query, onEdit }: { query: string; onEdit: (product: Product) => void }) {
  const { locale, texts } = useContext(Language);
  const [products, setProducts] = useState<Product[] | 'failed'>();
  useEffect(() => {
    let isCurrent = true;
    void fetch(`/api/products?${query}`)
      .then((response) => (response.ok ? response.json() : 'failed'))
      .catch(() => 'failed')
      .then((found) => isCurrent && setProducts(found));
    return () => void (isCurrent = false);
  }, [query]);

  if (products === 'failed') return <p role="alert">{texts.noAnswer}</p>;
  if (products?.length === 0) return <p>{texts.none}</p>;
  return (
    <ul>
      {products?.map((product) => (
        <li key={product.id}>
          <img src={`/api/products/${product.id}/photo`} alt="" />
          <div>
            <strong>{product.name}</strong>
            <div>
              {texts.categories[product.category]},{' '}
              {product.price.toLocaleString(locale, { style: 'currency', currency: 'EUR' })}
            </div>
            <small>{product.note}</small>
          </div>
          <button className="quiet" aria-label={`${texts.edit}: ${product.name}`} onClick={() => onEdit(product)}>
            {texts.edit}
          </button>
        </li>
      ))}
    </ul>
  );
}
