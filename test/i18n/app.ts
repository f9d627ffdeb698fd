// The files of an app that words its errors with nestjs-i18n.
export const TRANSLATIONS = {
  'en/rules.json': {
    SHORT: '{property} needs {constraints.0} characters',
    DIGIT: 'Add a digit',
    CAPITAL: 'Add a capital',
    EMAIL: '"{value}" is no address',
    FILLED: 'Fill in $t(names.CITY)',
    FEW: { one: 'Choose one {thing}', other: 'Choose {count} {thing}s' },
    ENGLISH: 'Only in English, for $5',
    TAKEN: '{value} is taken',
    SIZE: '{value.length} are too many',
  },
  'en/names.json': { CITY: 'the city' },
  'de/rules.json': {
    SHORT: '{property} braucht {constraints.0} Zeichen',
    DIGIT: 'Eine Ziffer fehlt',
    CAPITAL: 'Ein Großbuchstabe fehlt',
    EMAIL: '„{value}“ ist keine Adresse',
    FILLED: 'Bitte $t(names.CITY) angeben',
    FEW: { one: 'Ein {thing} wählen', other: '{count} {thing}s wählen' },
    TAKEN: '{value} ist vergeben',
  },
  'de/names.json': { CITY: 'den Ort' },
  'de-CH/rules.json': { CAPITAL: 'Ein Grossbuchstabe fehlt' },
};

export const under = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([name, content]) => [`${folder}/${name}`, content]));
