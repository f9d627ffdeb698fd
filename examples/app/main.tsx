import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { SignupForm } from './signup-form.js';

createRoot(document.querySelector('main') ?? document.body).render(
  <StrictMode>
    <SignupForm />
    <p>
      <a href="/products/">Products: files, editing, a query and two languages</a>
    </p>
  </StrictMode>,
);
