import { isRecord } from '../../schema/json.js';
import { isFilled } from './blank.js';
import type { Place, Reader } from './reader.js';

/** A model as a field's value. It is left out while it is blank, unless it is wanted: its issues then land on its inputs. */
export const nested = (model: Reader): Reader => ({
  ...model,
  read(given, place: Place & { invented?: Reader[] }) {
    const { wanted, invented = [] } = place;
    if (isFilled(given)) {
      const value = model.read(given, place);
      // Unticked boxes are an answer, unless they are all there is of an object that needs more.
      const fields = Object.values(model.fields!(place));
      const needsMore = fields.some((field) => field?.required && field.kind !== 'boolean');
      return wanted || !needsMore || isFilled(value, false) ? value : undefined;
    }
    // A model that requires itself would be made for ever.
    if (wanted && !invented.includes(model))
      return model.read(isRecord(given) ? given : {}, { ...place, invented: [...invented, model] } as Place);
  },
});
