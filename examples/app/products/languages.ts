import { createContext } from 'react';
import type { Messages } from 'rulecast/forms';
import { de, en } from 'rulecast/locales';

const english = {
  fields: {
    name: 'Name',
    category: 'Category',
    price: 'Price',
    note: 'Note',
    photo: 'Photo',
    maxPrice: 'Highest price',
  },
  categories: { tea: 'Tea', coffee: 'Coffee', cocoa: 'Cocoa' },
  language: 'Language',
  products: 'Products',
  newProduct: 'New product',
  add: 'Add',
  edit: 'Edit',
  save: 'Save',
  cancel: 'Cancel',
  filter: 'Filter',
  none: 'No products.',
  noAnswer: 'The server did not answer. Try again.',
};

const german: typeof english = {
  fields: {
    name: 'Name',
    category: 'Kategorie',
    price: 'Preis',
    note: 'Notiz',
    photo: 'Foto',
    maxPrice: 'Höchstpreis',
  },
  categories: { tea: 'Tee', coffee: 'Kaffee', cocoa: 'Kakao' },
  language: 'Sprache',
  products: 'Produkte',
  newProduct: 'Neues Produkt',
  add: 'Hinzufügen',
  edit: 'Bearbeiten',
  save: 'Speichern',
  cancel: 'Abbrechen',
  filter: 'Filtern',
  none: 'Keine Produkte.',
  noAnswer: 'Der Server hat nicht geantwortet. Bitte noch einmal versuchen.',
};

/** Rulecast words the rules. The app adds only its own labels. */
function language(name: string, locale: string, catalogue: Messages, texts: typeof english) {
  const labels = Object.entries(texts.fields).map(([field, label]) => [`${field}.$label`, label] as const);
  const messages: Messages = { ...catalogue, ...Object.fromEntries(labels) };
  return { name, locale, messages, texts };
}

export const LANGUAGES = [language('English', 'en-GB', en, english), language('Deutsch', 'de-DE', de, german)];

export const Language = createContext(LANGUAGES[0]);
