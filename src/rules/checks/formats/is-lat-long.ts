import latLong from '#validator/isLatLong';
import { onText } from './on-text.js';

export const isLatLong = /* @__PURE__ */ onText(latLong);
