import { parsePhoneNumberWithError, type CountryCode } from 'libphonenumber-js/max';

export function isPhoneNumber(value: unknown, region?: unknown): boolean {
  if (typeof value !== 'string' || value.trim() !== value) return false;
  try {
    const phone = parsePhoneNumberWithError(value, region as CountryCode | undefined);
    return (!region || phone.country === region) && phone.isValid();
  } catch {
    return false;
  }
}
