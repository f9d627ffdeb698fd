import { humanise } from '../../runtime/translate.js';
import { list, map } from './collections.js';
import type { Control, Spec } from './control.js';
import { checkbox, fileInput, oneOf, severalOf, textInput } from './inputs.js';
import { nested, union } from './objects.js';

/** Past this, a list of choices takes less room as rows than as checkboxes. */
const MAX_CHECKBOXES = 20;

/** Picks the control for a kind of value. */
export function render(spec: Spec): Control {
  const { described } = spec;
  switch (described.kind) {
    case 'boolean':
      return checkbox(spec);
    case 'choice':
      return oneOf(spec, described.choices);
    case 'file':
      return fileInput(spec);
    case 'object':
      return nested({ ...spec, described });
    case 'union':
      return union({ ...spec, described }, humanise(described.discriminator));
    case 'map':
      return map({ ...spec, described });
    case 'array': {
      const { items } = described;
      if (items.kind === 'file') return fileInput(spec);
      const isFew = items.kind === 'choice' && items.choices.length <= MAX_CHECKBOXES;
      return isFew ? severalOf(spec, items.choices) : list({ ...spec, described });
    }
    default:
      return textInput(spec);
  }
}
