import { useContext, useEffect, useState } from 'react';
import type { FieldErrors, FieldValues, UseFormReturn } from 'react-hook-form';
import { serverIssues, type FormDescription } from 'rulecast/forms';
import { toFieldErrors } from 'rulecast/react-hook-form';
import { Language } from './languages.js';

/** Sends a form's request. `refusal` is for the `errors` option of `useForm`, which shows each on its field. */
export function useRequest(fields: FormDescription) {
  const { texts } = useContext(Language);
  const [refusal, setRefusal] = useState<FieldErrors<never>>();

  async function isAccepted(url: string, request: RequestInit): Promise<boolean> {
    try {
      const response = await fetch(url, request);
      if (response.ok) return true;
      setRefusal(toFieldErrors(serverIssues(fields, await response.json())));
    } catch {
      setRefusal(toFieldErrors([{ path: [], type: 'network', message: texts.noAnswer, args: [] }]));
    }
    return false;
  }
  return { refusal, isAccepted };
}

/** Checks a form again when the language changes, since its messages are in the old one. */
export function useRewording<Values extends FieldValues, Body>(form: UseFormReturn<Values, unknown, Body>): void {
  const language = useContext(Language);
  const { isSubmitted } = form.formState;
  const [worded, setWorded] = useState(language);
  useEffect(() => {
    if (worded !== language && isSubmitted) void form.trigger();
    setWorded(language);
  }, [form, language, worded, isSubmitted]);
}
