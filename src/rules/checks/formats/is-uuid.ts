import uuid from '#validator/isUUID';
import type { Check } from '../../check.js';
import { onText } from './on-text.js';

const isOfVersion = /* @__PURE__ */ onText(uuid);

export const isUuid: Check = (value, versions) =>
  Array.isArray(versions) ? versions.some((version) => isOfVersion(value, version)) : isOfVersion(value, versions);
