import { useState } from 'react';
import { createRoot } from 'react-dom/client';
import type { Signup } from '../generated';
import { SignupForm } from './signup-form';

function Page() {
  const [answer, setAnswer] = useState('');
  async function send(body: Signup): Promise<void> {
    const headers = { 'content-type': 'application/json' };
    const response = await fetch('/accounts', { method: 'POST', headers, body: JSON.stringify(body) });
    setAnswer(`${response.status} ${await response.text()}`);
  }
  return (
    <main>
      <h1>Sign up</h1>
      <SignupForm send={send} />
      <output>{answer}</output>
    </main>
  );
}

createRoot(document.getElementById('root')!).render(<Page />);
