export const words = (text: string, prefix = '') => text.split(' ').map((word) => prefix + word);
