// Why text was not converted. Each is a constant of its own, so that a page holds only those that its fields can have.

export const ambiguousNumber = {
  type: 'ambiguousNumber',
  fault: 'can be read in more than one way: write it like 1234.5',
};
export const inexactNumber = { type: 'inexactNumber', fault: 'has too many digits to be sent exactly' };
export const ambiguousDate = {
  type: 'ambiguousDate',
  fault: 'can be read in more than one way: write it like 2031-12-25',
};
export const unreadableDate = {
  type: 'unreadableDate',
  fault: 'cannot be read as a date: write it like 2031-12-25',
};
export const invalidDate = { type: 'invalidDate', fault: 'is not a date or time that exists' };
export const ambiguousValue = {
  type: 'ambiguousValue',
  fault: 'was given several different values, but takes one',
};
export const clearedValue = { type: 'clearedValue', fault: 'cannot be left empty' };
