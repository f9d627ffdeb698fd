import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { ProductsPage } from './page.js';

createRoot(document.querySelector('main') ?? document.body).render(
  <StrictMode>
    <ProductsPage />
  </StrictMode>,
);
