const signup = {
  name: ' Harbour Bakery ',
  email: 'orders@example.com ',
  password: 'correct horse 42',
  passwordAgain: 'correct horse 42',
  kind: 'company',
  vatNumber: 'NL123456789B01',
  newsletter: false,
};
const invoice = {
  customerId: '3f2b8c1e-5a4d-4e6f-9b7a-1c2d3e4f5a6b',
  dueOn: '2031-03-04',
  lines: [
    { description: 'Tea', quantity: '2', price: '4.5' },
    { description: 'Cups', quantity: '12', price: '3' },
    { description: 'Teapot', quantity: '1', price: '39.95' },
  ],
};
const search = { q: 'teapot', page: '2', limit: '50', maxPrice: '39.95' };

/** For each form, an input without issues and one with three. */
export const formInputs = {
  Signup: [signup, { ...signup, name: ' H ', email: 'orders@', passwordAgain: 'correct horse' }],
  Invoice: [
    invoice,
    {
      ...invoice,
      customerId: '3f2b8c1e',
      dueOn: 'soon',
      lines: invoice.lines.with(1, { ...invoice.lines[1], quantity: '0' }),
    },
  ],
  Search: [search, { ...search, page: '0', limit: '500', sort: 'oldest' }],
};
