import type { Messages } from '../forms/index.js';
import * as catalogues from '../locales/index.js';
import { h } from './dom.js';

export interface Language {
  code: string;
  messages: Messages;
}

/** Absent for the server's own messages. */
export function languageInUrl(): Language | undefined {
  const asked = new URLSearchParams(location.search).get('lang');
  const [code, messages] = Object.entries(catalogues).find(([name]) => name === asked) ?? [];
  return code && messages ? { code, messages } : undefined;
}

/** The control that chooses the language of the form's messages. It changes the URL, and then calls `onChoice`. */
export function languagePicker(onChoice: () => void): HTMLElement {
  const options = Object.keys(catalogues).map((code) =>
    h('option', { value: code, lang: code }, new Intl.DisplayNames(code, { type: 'language' }).of(code)),
  );
  const select = h('select', { id: 'language' }, h('option', { value: '' }, 'As on the server'), ...options);
  const show = () => (select.value = languageInUrl()?.code ?? '');
  show();
  addEventListener('popstate', show);
  select.addEventListener('change', () => {
    const url = new URL(location.href);
    if (select.value) url.searchParams.set('lang', select.value);
    else url.searchParams.delete('lang');
    history.replaceState(null, '', url);
    onChoice();
  });
  return h('div', {}, h('label', { for: select.id, class: 'label' }, 'Messages'), select);
}
